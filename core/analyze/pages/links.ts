import type * as ES from "@oxc-project/types";
import * as problems from "../../diagnostics/pages.js";
import type { Attribute, ComponentUse, Element } from "../../parse/ast.js";
import type { AttributeBinding, Tag } from "../model.js";
import { resolved, type Place } from "../view/place.js";
import { addAction } from "./server-code.js";
import { NOT_FOUND, baseOf, findRouteMistake, parametersOf, parseRoute, textsAround, type Route } from "./route.js";

/** An `href` or a form's `action` that the compiler puts together. */
export type LinkValue =
  /** Each text, with the next hole after it: `pathSegment(expression)`, or `pathRest(expression)`. */
  | { kind: "route"; texts: string[]; holes: { expression: ES.Expression; isRest: boolean }[] }
  /** `withBase(expression, base)` */
  | { kind: "based"; expression: ES.Expression; base: string }
  /** `actionUrl(name)` */
  | { kind: "action"; name: string };

/** Turns `relative`, `#to` and `#action` into attributes and bindings of `tag`. */
export function buildLink(syntax: Element | ComponentUse, tag: Tag, place: Place): void {
  const { attributes } = syntax;
  const to = attributes.find((attribute) => attribute.type === "To");
  const action = attributes.find((attribute) => attribute.type === "Action");
  if (to) addTarget(to, tag, place);
  else if (action) addAction(action, syntax, tag, place.context);
  else if (attributes.some(({ type }) => type === "Relative")) addBase(tag, place);
  else return;
  if (place.context.options.clientSideRouting) tag.attributes.push({ name: "relative", value: "" });
}

function addBase(tag: Tag, place: Place): void {
  const base = baseOf(place.context.options.relativeBasePath);
  const attribute = tag.name === "form" ? "action" : "href";
  const fixed = tag.attributes.find(({ name }) => name === attribute);
  const bound = tag.bindings.find(
    (binding): binding is AttributeBinding => binding.type === "attribute" && binding.name === attribute,
  );
  if (fixed && /^\/(?![/\\])/.test(fixed.value)) fixed.value = base + fixed.value;
  else if (base && bound?.value.kind === "expression")
    bound.value = { kind: "based", expression: bound.value.expression, base };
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
