import type * as ES from "@oxc-project/types";
import { isPage } from "./decorators.js";
import type { Binding, Findings, ViewNode } from "./model.js";
import { kindsInData } from "./plan/features.js";
import { walk } from "./syntax.js";
import { expressionsOf, holesOf } from "./view/traverse.js";

/** A leaf is rendered with `innerHTML`, where these would depend on what is around it, or start before they are bound. */
const PARSED_BY_CONTEXT = /^(?:form|noscript)$|-/;

/**
 * Whether the component only shows its own primitives, in texts and attributes, through expressions that give the same
 * result when they are run again. It then needs no record of what reads what, which is a third of a small bundle.
 */
export function isLeaf(analysis: Findings): boolean {
  const { nodes, references, decorators, options } = analysis;
  if (analysis.isLone) return true;
  const { shadow, passive, onSet, onGet, layout, endpoint } = decorators;
  if (options.dev || shadow || passive || layout || endpoint || isPage(decorators) || onSet.length + onGet.length > 0)
    return false;
  const readsOnlyData = references.every(({ meaning, isInHandler }) => isInHandler || meaning.kind === "data");
  return readsOnlyData && analysis.isFlat && !kindsInData(analysis).size && nodes.every(isPlain);
}

function isPlain(node: ViewNode): boolean {
  if (node.type === "separator" || node.type === "static") return true;
  if (node.type === "text") {
    // Text that can be empty may have no node to write to.
    return holesOf(node.text).every(writesNothing) && node.text.parts.some((part) => typeof part === "string");
  }
  if (node.type !== "element" || node.isTextLive || PARSED_BY_CONTEXT.test(node.name)) return false;
  return (!node.text || holesOf(node.text).every(writesNothing)) && node.bindings.every(isPlainBinding);
}

function isPlainBinding(binding: Binding): boolean {
  if (binding.type !== "attribute") return binding.type === "event";
  return !binding.isLive && !/^style$|:/.test(binding.name) && expressionsOf(binding.value).every(writesNothing);
}

export function writesNothing(expression: ES.Expression): boolean {
  let writes = false;
  walk(expression, (node) => {
    writes ||=
      node.type === "AssignmentExpression" ||
      node.type === "UpdateExpression" ||
      (node.type === "UnaryExpression" && node.operator === "delete");
  });
  return !writes;
}
