import type * as ES from "@oxc-project/types";
import * as problems from "../../diagnostics/analyze.js";
import type { Element } from "../../parse/ast.js";
import type { AttributeBinding, Binding, ElementNode, Loop, Value } from "../model.js";
import { isField } from "../names.js";
import { unwrap } from "../syntax.js";
import { isOnly, itemType } from "../types.js";
import { attributeBinding } from "./attributes.js";
import { resolved, type Place } from "./place.js";

// `#bind` and `$value` become ordinary attributes and text, which is all that a server can write.

const HAS_LIVE_STATE = /^(?:input|option|audio|video)$/;
const LIVE = /^(?:input (?:value|checked)|option selected|(?:audio|video) muted)$/;
/** The types of `input` whose `value` is only the attribute. */
const HAS_NO_LIVE_VALUE = /^(?:checkbox|radio|hidden|submit|reset|button|image|file)$/i;
const RANGE_LIMIT = /^(?:type|min|max|step)$/;

/** The place of an element's children. A `select` has no value of its own: it is its options that are selected. */
export function placeInside(element: Element, node: ElementNode, place: Place): Place {
  if (element.name === "form") return { ...place, isInWorkingForm: worksWithoutScript(node) };
  if (element.name !== "select") return place;
  const target = targetOf(element);
  const expression = target ? resolved(target, place) : takeValue(node);
  if (target) node.chosen = expression;
  return { ...place, chosen: expression && { expression, select: node, isBound: !!target } };
}

function worksWithoutScript(form: ElementNode): boolean {
  const posts = /^(?:post|dialog)$/i.test(staticValue(form, "method") ?? "") || !!findAttribute(form, "method");
  return posts || hasAttribute(form, "action");
}

export function isUsefulWithoutScript(control: ElementNode, { isInWorkingForm }: Place): boolean {
  const names = ["autofocus", "form", "formaction", "formmethod"];
  return !!isInWorkingForm || names.some((name) => hasAttribute(control, name));
}

export function bindControl(element: Element, node: ElementNode, place: Place): void {
  const target = targetOf(element);
  if (target) resolved(target, place);
  if (node.name === "option") bindOption(node, place);
  else if (node.name === "input" && target) bindInput(node, target, place);
  else if (node.name === "textarea") {
    const value = target ?? takeValue(node);
    if (value) Object.assign(node, { text: { kind: "text", parts: [value] }, children: [] });
    node.isTextLive = !!node.text;
  }
  markLiveState(node);
  if (target) node.bindings.push(writeBack(target, place));
}

function markLiveState(node: ElementNode): void {
  if (!HAS_LIVE_STATE.test(node.name)) return;
  const type = staticValue(node, "type") ?? "";
  const attributes = node.bindings.filter((binding) => binding.type === "attribute");
  const stateful = attributes.filter(({ name }) => LIVE.test(`${node.name} ${name}`));
  for (const binding of stateful) binding.isLive = binding.name !== "value" || !HAS_NO_LIVE_VALUE.test(type);
  // Last, because a control clamps its value to the type and the range that it has at that moment.
  node.bindings = [...node.bindings.filter((binding) => !stateful.some((other) => other === binding)), ...stateful];

  const mayBeRange = type.toLowerCase() === "range" || !!findAttribute(node, "type");
  if (!mayBeRange || !findAttribute(node, "value")?.isLive) return;
  for (const binding of attributes) if (RANGE_LIMIT.test(binding.name)) binding.isLimit = true;
}

function bindInput(node: ElementNode, target: ES.Expression, place: Place): void {
  const type = staticValue(node, "type")?.toLowerCase();
  const expression: Value = { kind: "expression", expression: target };
  if (type !== "checkbox" && type !== "radio") return replace(node, attributeBinding("value", expression));
  const isFlag = type === "checkbox" && isOnly(place.context.names.typeOf(target), "boolean");
  const value = ownValue(node, true) ?? { kind: "text", parts: ["on"] };
  const kind = type === "radio" ? "isChosen" : "isTicked";
  replace(node, attributeBinding("checked", isFlag ? expression : { kind, chosen: target, value }));
}

function bindOption(node: ElementNode, { chosen }: Place): void {
  if (!chosen) return;
  chosen.select.chosen = chosen.expression;
  const parts = node.text?.parts ?? node.children.flatMap((child) => (child.type === "text" ? child.text.parts : []));
  const value = ownValue(node, chosen.isBound) ?? { kind: "optionText", text: { kind: "text", parts } };
  replace(node, attributeBinding("selected", { kind: "isChosen", chosen: chosen.expression, value }));
}

function ownValue(node: ElementNode, isBound: boolean): Value | undefined {
  const dynamic = findAttribute(node, "value")?.value;
  if (dynamic?.kind === "expression" && isBound) node.bindings.push({ type: "choice", value: dynamic.expression });
  const fixed = staticValue(node, "value");
  return dynamic ?? (fixed === undefined ? undefined : { kind: "text", parts: [fixed] });
}

function writeBack(target: ES.Expression, { context }: Place): Binding {
  const { names, report } = context;
  const meaning = names.meaningOf(unwrap(target));
  let itemOf: Loop | undefined;
  if (meaning?.kind === "variable" && !isField(meaning.variable)) {
    itemOf = meaning.variable.loop;
    const isWritable = Array.isArray(meaning.variable.access) && names.pathOf(itemOf.list);
    if (!isWritable) report(problems.assignedLoopVariable(meaning.variable.name), target);
  }
  const declared = names.typeOf(target);
  const type = isOnly(declared, "array") ? itemType(declared) : declared;
  return { type: "bind", target, itemOf, parse: (["string", "number"] as const).find((kind) => isOnly(type, kind)) };
}

function targetOf({ attributes }: Element): ES.Expression | undefined {
  return attributes.find((attribute) => attribute.type === "Bind")?.target;
}

function staticValue(node: ElementNode, name: string): string | undefined {
  return node.attributes.find((attribute) => attribute.name === name)?.value;
}

function findAttribute(node: ElementNode, name: string): AttributeBinding | undefined {
  return node.bindings.filter((binding) => binding.type === "attribute").find((binding) => binding.name === name);
}

function hasAttribute(node: ElementNode, name: string): boolean {
  return staticValue(node, name) !== undefined || !!findAttribute(node, name);
}

/** Removes `$value` from a control that has no such attribute. */
function takeValue(node: ElementNode): ES.Expression | undefined {
  const binding = findAttribute(node, "value");
  node.bindings = node.bindings.filter((other) => other !== binding);
  return binding?.value.kind === "expression" ? binding.value.expression : undefined;
}

function replace(node: ElementNode, binding: AttributeBinding): void {
  const rival = findAttribute(node, binding.name);
  node.attributes = node.attributes.filter(({ name }) => name !== binding.name);
  node.bindings = [...node.bindings.filter((other) => other !== rival), binding];
}
