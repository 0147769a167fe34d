import type * as ES from "@oxc-project/types";
import type { Project } from "../../project/index.js";
import type { Analysis } from "../model.js";
import { summarize, type Summary } from "../summary.js";
import { literalFields } from "../syntax.js";
import { declaredFields, fieldType, isClosed, isOnly } from "../types.js";
import { metadataTags } from "./metadata.js";
import { parametersOf, parseRoute, type Route } from "./route.js";

/** What the page decorators of a component with no errors come to. */
export interface Routing {
  routes: Route[];
  layout?: { className: string; summary: Summary };
  title?: ES.Expression;
  /** Each value, with the start of every tag that shows it. */
  metadata: { value: ES.Expression; openings: string[] }[];
  endpoint?: Route;
}

/** A route parameter that is also a data field. */
export interface ParameterField {
  name: string;
  isNumber: boolean;
}

export function routingOf({ decorators, options, module }: Analysis, project: Project): Routing {
  const parse = ({ name }: { name: string }): Route => parseRoute(name, options.relativeBasePath);
  const routes = decorators.routes.map(parse);
  const endpoint = decorators.endpoint && parse(decorators.endpoint);
  if (!routes.length) return { routes, metadata: [], endpoint };
  const { useLayout, title } = decorators;
  const origin = useLayout && project.lookUp(module, useLayout.name);
  const layout =
    origin?.kind === "component"
      ? { className: useLayout!.name, summary: summarize(origin.module, project) }
      : undefined;
  const metadata = [...literalFields(decorators.metadata)].map(([key, value]) => ({
    value,
    openings: metadataTags(key),
  }));
  return { routes, layout, title, metadata, endpoint };
}

export function parameterFields({ dataType, decorators }: Analysis, routes: Route[]): ParameterField[] {
  const fields = [...declaredFields(dataType), ...literalFields(decorators.defaults).keys()];
  const names = [...new Set(routes.flatMap(parametersOf))].filter(
    (name) => !isClosed(dataType) || fields.includes(name),
  );
  return names.map((name) => ({ name, isNumber: isOnly(fieldType(dataType, name), "number") }));
}
