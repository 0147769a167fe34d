import type * as ES from "@oxc-project/types";
import type { Attribute, ComponentUse, Element, Span } from "../../parse/ast.js";
import { habitIn } from "../../parse/habits.js";
import { booleanAttributes } from "../../parse/html.js";
import { unhandled } from "../../unhandled.js";
import type { AttributeBinding, Binding, Tag, Value } from "../model.js";
import { buildLink } from "../pages.js";
import { asPattern, isFunction, unwrap } from "../syntax.js";
import { resolved, type Place } from "./place.js";

const URL_ATTRIBUTE = /^(?:href|xlink:href|src|action|formaction)$/;
/** An SVG animation can set an `href` to any of these. */
const ANIMATED_VALUE = /^(?:animate|set) (?:from|to|by|values)$/;

/** The attributes and bindings of an element or of a component's host. */
export function buildTag(syntax: Element | ComponentUse, name: string, place: Place): Tag {
  const tag: Tag = { name, attributes: [], bindings: [], start: syntax.start, end: syntax.end };
  const merged = (attribute: string): boolean =>
    syntax.attributes.some(
      (other) => (other.type === "Style" ? "style" : other.type === "Dynamic" && other.name) === attribute,
    );
  if (!syntax.attributes.length) return tag;
  const fixed = new Map<string, string>();
  for (const attribute of syntax.attributes) {
    if (attribute.type !== "Static") continue;
    place.later.push(() => warnOfHabit(attribute, syntax, place));
    if (merged(attribute.name)) fixed.set(attribute.name, attribute.value);
    else tag.attributes.push({ name: attribute.name, value: attribute.value });
  }
  for (const attribute of syntax.attributes) {
    const binding = buildBinding(attribute, name, fixed, place);
    if (binding) tag.bindings.push(binding);
  }
  if (name === "meta") guardRefresh(tag);
  buildLink(syntax, tag, place);
  return tag;
}

function warnOfHabit(at: Span, { type }: Element | ComponentUse, { context, variables }: Place): void {
  const habit = habitIn(context.source.slice(at.start, at.end), {
    isComponent: type === "ComponentUse",
    isInScope: (name, isLikely) => context.names.isInScope(name, variables, isLikely),
  });
  if (habit) context.report(habit, at);
}

function buildBinding(
  attribute: Attribute,
  element: string,
  fixed: Map<string, string>,
  place: Place,
): Binding | undefined {
  switch (attribute.type) {
    case "Dynamic": {
      const { name } = attribute;
      const expression = resolved(attribute.value, place);
      if (name === "class")
        return attributeBinding(name, { kind: "class", expression, fixed: fixed.get(name) || undefined });
      if (name === "style")
        return attributeBinding(name, { kind: "style", expression, fixed: terminated(fixed.get(name)) });
      return {
        ...attributeBinding(name, { kind: "expression", expression }),
        guard: guardFor(element, name, expression),
      };
    }
    case "Style": {
      const declarations = attribute.declarations.map(({ property, value }) => ({
        property,
        value: resolved(value, place),
      }));
      return attributeBinding("style", { kind: "declarations", declarations, fixed: terminated(fixed.get("style")) });
    }
    case "Property":
      return { type: "property", name: attribute.name, value: resolved(attribute.value, place) };
    case "Html":
      return { type: "html", value: resolved(attribute.value, place), trusted: attribute.trusted };
    case "Ref":
      return { type: "ref", name: attribute.name };
    case "Event":
      place.later.push(() => place.context.names.resolve(attribute.body, place.variables, true));
      return { type: "event", name: attribute.name, body: attribute.body, callee: calleeOf(attribute.body) };
    // These change other bindings: see `buildTag`, `buildLink` and controls.ts.
    case "Static":
    case "Relative":
    case "To":
    case "Action":
    case "Load":
    case "Bind":
      return undefined;
    default:
      return unhandled(attribute);
  }
}

export function attributeBinding(name: string, value: Value): AttributeBinding {
  return { type: "attribute", name, value, isBoolean: booleanAttributes.has(name) };
}

function terminated(declarations = ""): string {
  return declarations.trim().replace(/[^;]$/, "$&;");
}

function calleeOf([only, second]: ES.Statement[]): ES.Expression | undefined {
  if (only?.type !== "ExpressionStatement" || second) return undefined;
  const node = unwrap(only.expression);
  return node.type === "Identifier" || node.type === "MemberExpression" || isFunction(node)
    ? only.expression
    : undefined;
}

function guardRefresh({ attributes, bindings }: Tag): void {
  const bound = (name: string): AttributeBinding | undefined =>
    bindings.find((binding): binding is AttributeBinding => binding.type === "attribute" && binding.name === name);
  const content = bound("content");
  const isRefresh = attributes.some(({ name, value }) => name === "http-equiv" && /^\s*refresh\s*$/i.test(value));
  if (content && (isRefresh || bound("http-equiv"))) content.guard = "safeRefresh";
}

function guardFor(element: string, name: string, expression: ES.Expression): AttributeBinding["guard"] {
  if (ANIMATED_VALUE.test(`${element} ${name}`)) return name === "values" ? "safeUrlList" : "safeUrl";
  if (!URL_ATTRIBUTE.test(name) && `${element} ${name}` !== "object data") return undefined;
  // A fixed start that has already ruled the scheme out leaves nothing to check.

  const start = (asPattern(expression)?.texts[0] ?? "").replace(/^[\0- ]+|[\t\n\r]/g, "").toLowerCase();
  return "javascript:".startsWith(start.slice(0, "javascript:".length)) ? "safeUrl" : undefined;
}
