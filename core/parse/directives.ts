import type * as ES from "@oxc-project/types";
import { invalidLoad, misplacedLoad } from "../diagnostics/boundaries.js";
import * as problems from "../diagnostics/parse.js";
import { closest } from "../diagnostics/suggest.js";
import type { Attribute, Span } from "./ast.js";
import { findEntity, type Input, isName, parseExpression } from "./expression.js";
import type { RawElement } from "./markup.js";
import { findAttribute, type RawAttribute, valueText } from "./tag.js";

/** These shape the tree, and leave no attribute. */
export const CONTROL_DIRECTIVES = ["#if", "#else-if", "#else", "#for", "#key", "#portal", "#try", "#catch"];
export const DIRECTIVES = [...CONTROL_DIRECTIVES, "#bind", "#ref", "#html", "#markup", "#to", "#action", "#load"];
export const LOAD_TIMES = ["visible", "idle", "interaction"];
const FROM_OTHER_FRAMEWORKS = new Map([
  ["#each", "#for"],
  ["#model", "#bind"],
  ["#elif", "#else-if"],
  ["#show", "#if"],
  ["#teleport", "#portal"],
]);
/** The HTML parser moves or drops text and ordinary elements in these. */
const HOLDS_NO_PROSE = /^(?:colgroup|optgroup|option|select|table|tbody|tfoot|thead|tr)$/;
const UNBINDABLE_INPUT = /^(?:button|file|image|reset|submit)$/i;

export function requireValue({ report }: Input, attribute: RawAttribute): Span | undefined {
  if (!attribute.value) report(problems.missingValue(attribute.name), attribute);
  return attribute.value;
}

/** An attribute's value as an expression. An object literal is taken for stray braces unless `allowsObject`. */
export function expressionOf(input: Input, attribute: RawAttribute, allowsObject = false): ES.Expression | undefined {
  const span = requireValue(input, attribute);
  if (!span) return undefined;
  const code = valueText(input.source, attribute);
  if (!allowsObject && code.startsWith("{") && code.endsWith("}")) {
    input.report(problems.needlessBraces(attribute.name), span);
    return undefined;
  }
  const entity = !/html$|^#markup$/i.test(attribute.name) && findEntity(code, span.start, "string");
  if (entity) input.report(problems.entityInString(entity.text), entity);
  return parseExpression(input, span);
}

/** Reads a `#` attribute that is not one of `CONTROL_DIRECTIVES`. */
export function readDirective(input: Input, element: RawElement, attribute: RawAttribute): Attribute | void {
  const name = attribute.name.toLowerCase();
  if (name === "#bind") return readBind(input, element, attribute);
  if (name === "#ref") return readRef(input, attribute);
  if (name === "#html" || name === "#markup") return readHtml(input, element, attribute);
  if (name === "#to") return readTo(input, element, attribute);
  if (name === "#action") return readAction(input, element, attribute);
  if (name === "#load") return readLoad(input, element, attribute);
  const suggestion = FROM_OTHER_FRAMEWORKS.get(name) ?? closest(name, DIRECTIVES);
  input.report(problems.unknownDirective(attribute.name, suggestion, DIRECTIVES), attribute);
}

export function isDirective(name: string): boolean {
  return DIRECTIVES.includes(name);
}

function readBind(input: Input, element: RawElement, attribute: RawAttribute): Attribute | void {
  const { name, kind, namespace, tag } = element;
  const type = name === "input" ? valueText(input.source, findAttribute(tag, "type")) : "";
  const isControl = kind === "element" && namespace === "html" && /^(?:input|textarea|select)$/.test(name);
  if (!isControl || UNBINDABLE_INPUT.test(type)) {
    return input.report(problems.misplacedBind(type ? `${name} type="${type}"` : name), attribute);
  }
  const isTicked = /^(?:checkbox|radio)$/i.test(type) || findAttribute(tag, "$type");
  const rival = findAttribute(tag, isTicked ? "$checked" : "$value");
  if (rival) input.report(problems.duplicateAttribute(rival.name, attribute.name), rival);
  let target = expressionOf(input, attribute);
  while (target?.type === "TSNonNullExpression" || target?.type === "TSAsExpression") target = target.expression;
  if (!target) return;
  if (target.type !== "Identifier" && target.type !== "MemberExpression") {
    return input.report(problems.invalidBindTarget(), target);
  }
  return { type: "Bind", target, start: attribute.start, end: attribute.end };
}

function readRef(input: Input, attribute: RawAttribute): Attribute | void {
  const name = valueText(input.source, attribute).trim();
  if (!isName(name)) return input.report(problems.invalidRef(), attribute);
  return { type: "Ref", name, start: attribute.start, end: attribute.end };
}

function readHtml(input: Input, element: RawElement, attribute: RawAttribute): Attribute | void {
  const { name, start, end } = attribute;
  if (element.kind !== "element" || element.content !== "normal" || /^(?:script|style)$/.test(element.name)) {
    return input.report(problems.misplacedHtml(name, element.name), attribute);
  }
  const trusted = name.toLowerCase() === "#html";
  if (!trusted && (element.namespace !== "html" || HOLDS_NO_PROSE.test(element.name))) {
    return input.report(problems.misplacedMarkup(element.name), attribute);
  }
  const child = element.children.find((node) => input.source.slice(node.start, node.end).trim());
  if (child) input.report(problems.htmlWithChildren(name), child);
  const value = expressionOf(input, attribute);
  return value && { type: "Html", value, trusted, start, end };
}

function readTo(input: Input, element: RawElement, attribute: RawAttribute): Attribute | void {
  if (!isLink(element)) return input.report(problems.misplacedTo(element.name), attribute);
  const value = expressionOf(input, attribute);
  if (!value) return;
  const [page, given] = value.type === "CallExpression" ? [value.callee, value.arguments] : [value, []];
  const parameters = given.filter((parameter) => parameter.type !== "SpreadElement");
  if (page.type !== "Identifier" || parameters.length < given.length) return input.report(problems.invalidTo(), value);
  return { type: "To", page, parameters, start: attribute.start, end: attribute.end };
}

function readAction(input: Input, element: RawElement, attribute: RawAttribute): Attribute | void {
  if (!isForm(element)) return input.report(problems.misplacedAction(element.name), attribute);
  if (!requireValue(input, attribute)) return;
  for (const name of ["action", "$action", "method", "$method"]) {
    const rival = findAttribute(element.tag, name);
    const agrees = name === "method" && valueText(input.source, rival).toLowerCase() === "post";
    if (rival && !agrees) input.report(problems.duplicateAttribute(rival.name, attribute.name), rival);
  }
  return {
    type: "Action",
    name: valueText(input.source, attribute).trim(),
    start: attribute.start,
    end: attribute.end,
  };
}

function readLoad(input: Input, element: RawElement, attribute: RawAttribute): Attribute | void {
  if (element.kind !== "component") return input.report(misplacedLoad(element.name), attribute);
  const when = valueText(input.source, attribute).trim();
  if (!LOAD_TIMES.includes(when)) return input.report(invalidLoad(closest(when, LOAD_TIMES)), attribute);
  return { type: "Load", when, start: attribute.start, end: attribute.end };
}

export function isForm({ kind, name }: RawElement): boolean {
  return kind === "element" && name === "form";
}

export function isLink({ kind, name }: RawElement): boolean {
  return kind === "element" && (name === "a" || name === "area");
}
