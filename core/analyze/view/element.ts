import type { Element, Text as TextSyntax } from "../../parse/ast.js";
import type { ElementNode, Text } from "../model.js";
import { buildTag } from "./attributes.js";
import { bindControl, isUsefulWithoutScript, placeInside } from "./controls.js";
import { resolved, type Place } from "./place.js";
import { holesOf } from "./traverse.js";

const CAN_BE_DISABLED = /^(?:button|input|select|textarea)$/;

export function buildText({ parts }: TextSyntax, place: Place): Text {
  return { kind: "text", parts: parts.map((part) => (typeof part === "string" ? part : resolved(part, place))) };
}

export function buildElement(element: Element, place: Place): ElementNode {
  const { namespace, content } = element;
  const node: ElementNode = {
    type: "element",
    namespace,
    content,
    children: [],
    isDisabledEarly: false,
    ...buildTag(element, element.name, place),
  };
  const inside = placeInside(element, node, place);
  node.children = place.build(element.children, inside);
  const [only, second] = node.children;
  if (only?.type === "text" && !second && holesOf(only.text).length) {
    node.text = only.text;
    node.children = [];
  }
  if (namespace !== "html") return node;

  bindControl(element, node, place);
  const { disableEventElements, context } = place.context.options;
  node.isDisabledEarly =
    disableEventElements &&
    context === "isomorphic" &&
    CAN_BE_DISABLED.test(node.name) &&
    node.bindings.some(({ type }) => type === "event") &&
    !node.attributes.some(({ name }) => name === "disabled") &&
    !isUsefulWithoutScript(node, place);
  return node;
}
