import * as problems from "../../diagnostics/pages.js";
import { closest } from "../../diagnostics/suggest.js";
import type { Context } from "../context.js";
import type { Analysis } from "../model.js";
import { dataTypeOf } from "../summary.js";
import { literalFields } from "../syntax.js";
import { declaredFields, fieldType, isClosed, mayBe } from "../types.js";
import { NOT_FOUND, findRouteMistake, parametersOf, parseRoute } from "./route.js";

/** Checks `@RenderFromEndpoint`, and has its parameters carried: the browser needs them to fetch again. */
export function checkEndpoint({ summary, project, report }: Context): void {
  const { decorators } = summary;
  const { endpoint } = decorators;
  if (!endpoint) return;
  const mistake = endpoint.name === NOT_FOUND ? "names no URL" : findRouteMistake(endpoint.name);
  if (mistake) return report(problems.invalidRoute(endpoint.name, mistake), endpoint);

  const conflicts = [
    [summary.slots.size > 0, "a <slot>", "Move the slot to a component around this one."],
    [decorators.shadow, "@Shadow", "Put this component inside one that has the shadow root."],
    [decorators.passive, "@Passive", "Remove @Passive, or move the content to a passive child."],
    [decorators.errorPage, "@ErrorPage", "Remove one of them."],
    [decorators.noSSRData, "@NoSSRData", "Remove one of them."],
  ] as const;
  for (const [applies, what, fix] of conflicts)
    if (applies) report(problems.decoratorConflict("@RenderFromEndpoint", what, fix), endpoint);

  const dataType = dataTypeOf(summary.module, project);
  const defaults = literalFields(decorators.defaults);
  const fields = [...declaredFields(dataType), ...defaults.keys()];
  for (const name of parametersOf(parseRoute(endpoint.name, "/"))) {
    if (isClosed(dataType) && !fields.includes(name))
      report(problems.unknownEndpointParameter(name, closest(name, fields)), endpoint);
    decorators.carry.push({ ...endpoint, name });
    for (const route of defaults.has(name) ? [] : decorators.routes) {
      if (!parametersOf(parseRoute(route.name, "/")).includes(name))
        report(problems.unroutedEndpointParameter(name, route.name), route);
    }
  }
}

/** An owner that gives all of these has given the component's data, and nothing is fetched. With none, it always is. */
export function requiredFields({ dataType, decorators }: Pick<Analysis, "dataType" | "decorators">): string[] {
  const parameters = parametersOf(parseRoute(decorators.endpoint!.name, "/"));
  const defaults = literalFields(decorators.defaults);
  return declaredFields(dataType).filter(
    (name) => !parameters.includes(name) && !defaults.has(name) && !mayBe(fieldType(dataType, name), "undefined"),
  );
}
