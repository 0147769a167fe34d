import type * as ES from "@oxc-project/types";
import * as problems from "../../diagnostics/pages.js";
import type { Attribute, ComponentUse, Element } from "../../parse/ast.js";
import type { AttributeBinding, Tag } from "../model.js";
import { resolved, type Place } from "../view/place.js";
import { NOT_FOUND, baseOf, findRouteMistake, parametersOf, parseRoute, textsAround, type Route } from "./route.js";

/** An `href` that the compiler puts together. */
export type LinkValue =
  /** Each text, with the next hole after it: `pathSegment(expression)`, or `pathRest(expression)`. */
  | { kind: "route"; texts: string[]; holes: { expression: ES.Expression; isRest: boolean }[] }
  /** `withBase(expression, base)` */
  | { kind: "based"; expression: ES.Expression; base: string };

/** Turns `relative` and `#to` into attributes and bindings of `tag`. */
export function buildLink({ attributes }: Element | ComponentUse, tag: Tag, place: Place): void {
  const to = attributes.find((attribute) => attribute.type === "To");
  if (!to && !attributes.some(({ type }) => type === "Relative")) return;
  const { options } = place.context;
  const fixed = tag.attributes.find(({ name }) => name === "href");
  const bound = tag.bindings.find(
    (binding): binding is AttributeBinding => binding.type === "attribute" && binding.name === "href",
  );
  const base = baseOf(options.relativeBasePath);

  if (to) addTarget(to, tag, place);
  else if (fixed && /^\/(?![/\\])/.test(fixed.value)) fixed.value = base + fixed.value;
  else if (base && bound?.value.kind === "expression")
    bound.value = { kind: "based", expression: bound.value.expression, base };
  if (options.clientSideRouting) tag.attributes.push({ name: "relative", value: "" });
}

function addTarget(to: Attribute & { type: "To" }, tag: Tag, place: Place): void {
  const values = to.parameters.map((parameter) => resolved(parameter, place));
  const route = routeFor(to, place);
  if (!route) return;
  const texts = textsAround(route, place.context.options.relativeBasePath);
  if (!values.length) return void tag.attributes.push({ name: "href", value: texts[0] });
  const kinds = route.segments.filter(({ kind }) => kind !== "text");
  const holes = values.map((expression, index) => ({ expression, isRest: kinds[index].kind === "rest" }));
  tag.bindings.push({ type: "attribute", name: "href", value: { kind: "route", texts, holes }, isBoolean: false });
}

function routeFor(to: Attribute & { type: "To" }, { context: { components, report } }: Place): Route | undefined {
  const { page, parameters } = to;
  const patterns = components.require(page.name, page)?.decorators.routes.map(({ name }) => name);
  // A faulty route is reported in its own file.
  if (!patterns || patterns.some(findRouteMistake)) return undefined;
  const routes = patterns.filter((pattern) => pattern !== NOT_FOUND).map((pattern) => parseRoute(pattern, "/"));
  const route = routes.find((candidate) => parametersOf(candidate).length === parameters.length);
  const forms = routes.map((each) => ({ pattern: each.pattern, parameters: parametersOf(each) }));
  if (!route)
    report(
      routes.length ? problems.linkParameters(page.name, parameters.length, forms) : problems.notAPage(page.name),
      to,
    );
  return route;
}
