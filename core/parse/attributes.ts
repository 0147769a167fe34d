import type * as ES from "@oxc-project/types";
import { decodeHTMLAttribute } from "entities/decode";
import * as problems from "../diagnostics/parse.js";
import type { Attribute, ComponentUse } from "./ast.js";
import {
  CONTROL_DIRECTIVES,
  expressionOf,
  isDirective,
  isForm,
  isLink,
  readDirective,
  requireValue,
} from "./directives.js";
import { identifier, type Input, isVariableName, parseHandler } from "./expression.js";
import { isHandlerAttribute } from "./html.js";
import type { RawElement } from "./markup.js";
import { attributeName, lowerCase } from "./names.js";
import { parseDeclarations } from "./style-attribute.js";
import { type RawAttribute, valueText } from "./tag.js";

export interface Attributes extends Pick<ComponentUse, "attributes" | "data" | "fields"> {
  /** Those of `CONTROL_DIRECTIVES`, by name. */
  control: Map<string, RawAttribute>;
}

const FIELD_PREFIX = "$data-";
const MODIFIER = /^([^.]+)\.((?:prevent|stop|once|self|capture|passive|enter|esc)(?:\..*)?)$/;

/** Attributes that exclude each other share a claim. */
const SHARED_CLAIMS = new Map([
  ["#else-if", "#if"],
  ["#else", "#if"],
  ["#try", "#if"],
  ["#catch", "#if"],
  ["#html", "#for"],
  ["#markup", "#for"],
  ["#to", "href"],
]);

export function readAttributes(input: Input, element: RawElement): Attributes {
  const result: Attributes = { attributes: [], fields: [], control: new Map() };
  const claims = new Map<string, RawAttribute>();
  for (const raw of element.tag.attributes) {
    const name = lowerCase(raw.name);
    const isField = element.kind === "component" && name.startsWith(FIELD_PREFIX) && name !== FIELD_PREFIX;
    const isData = element.kind === "component" && name === "$data";
    const claim = isField || isData ? `$data${raw.name.slice("$data".length)}` : claimOf(raw.name, name);
    const earlier = claims.get(claim);
    claims.set(claim, raw);
    if (earlier) input.report(problems.duplicateAttribute(raw.name, earlier.name), raw);
    else if (CONTROL_DIRECTIVES.includes(name)) result.control.set(name, raw);
    else if (isData) result.data = boundValue(input, raw, 1, true);
    else if (isField) {
      const value = boundValue(input, raw, FIELD_PREFIX.length, true);
      if (value) result.fields.push({ name: raw.name.slice(FIELD_PREFIX.length), value });
    } else {
      const attribute = readAttribute(input, element, raw, name);
      if (attribute) result.attributes.push(attribute);
    }
  }
  return result;
}

function claimOf(written: string, name: string): string {
  if (name[0] === "." || name[0] === "@") return written;
  if (name[0] === "$") return name === "$class" || name === "$style" ? name : name.slice(1);
  return SHARED_CLAIMS.get(name) ?? name;
}

function readAttribute(input: Input, element: RawElement, raw: RawAttribute, name: string): Attribute | void {
  const { start, end } = raw;
  if (name[0] === "#" && !isDirective(name)) return readDirective(input, element, raw);
  if (element.kind === "fragment" && name !== "slot") return input.report(problems.attributeOnFragment(raw.name), raw);
  if (element.kind === "slot" && "$.@#".includes(name[0])) return input.report(problems.dynamicSlot(raw.name), raw);
  if (name[0] === "#") return readDirective(input, element, raw);
  if (name[0] === "$") return readDynamic(input, element, raw);
  if (name[0] === "@") return readEvent(input, raw);
  if (name[0] === ".") {
    const value = boundValue(input, raw, 1, true);
    return value && { type: "Property", name: raw.name.slice(1), value, start, end };
  }
  if (name === "relative" && (isLink(element) || isForm(element))) return { type: "Relative", start, end };
  const value = decodeHTMLAttribute(valueText(input.source, raw));
  return { type: "Static", name: attributeName(name, element.namespace), value, start, end };
}

/** The value of an attribute whose bare form stands for the name after its prefix. */
function boundValue(input: Input, raw: RawAttribute, prefix: number, allowsObject: boolean): ES.Expression | undefined {
  const name = raw.name.slice(prefix);
  if (!raw.value && isVariableName(name)) return identifier(name, raw.start + prefix);
  return expressionOf(input, raw, allowsObject);
}

function readDynamic(input: Input, element: RawElement, raw: RawAttribute): Attribute | void {
  const { start, end } = raw;
  const name = attributeName(raw.name.slice(1), element.namespace);
  // No attribute of a built-in element starts with `on`, so there the rule also covers events yet to come.
  const isCustom = element.kind === "component" || element.name.includes("-");
  if (isCustom ? isHandlerAttribute(name) : /^on[a-z]+$/.test(name)) {
    return input.report(problems.handlerAttribute(name), raw);
  }
  if (name === "srcdoc") return input.report(problems.dynamicSrcdoc(), raw);
  const declarations = name === "style" && raw.value && parseDeclarations(input, raw.value);
  if (declarations) return { type: "Style", declarations, start, end };
  const value = boundValue(input, raw, 1, name === "class" || name === "style");
  if (isCustom && name === "data" && value?.type !== "TemplateLiteral")
    input.report(problems.dataOnElement(element.name), raw);
  return value && { type: "Dynamic", name, value, start, end };
}

function readEvent(input: Input, raw: RawAttribute): Attribute | void {
  const name = raw.name.slice(1);
  const modified = MODIFIER.exec(name);
  if (modified) return input.report(problems.eventModifier(modified[1], modified[2]), raw);
  const span = requireValue(input, raw);
  const body = span && parseHandler(input, span);
  const [first] = body ?? [];
  if (first?.type === "ExpressionStatement" && first.expression.type === "ObjectExpression") {
    return input.report(problems.needlessBraces(raw.name), first);
  }
  return body && { type: "Event", name, body, start: raw.start, end: raw.end };
}
