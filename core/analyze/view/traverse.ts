import type * as ES from "@oxc-project/types";
import { countWhile } from "../../diagnostics/reporter.js";
import type { Span } from "../../parse/ast.js";
import type { Binding, Fragment, Loop, Reference, Tag, Text, Value, ViewNode } from "../model.js";

/** The fragments directly inside a node. */
export function fragmentsOf(node: ViewNode): Fragment[] {
  switch (node.type) {
    case "branch":
      return node.cases.map(({ content }) => content);
    case "loop":
      return [node.content];
    case "slot":
      return [node.fallback];
    case "child":
      return node.projections.map(({ content }) => content);
    case "text":
    case "separator":
    case "static":
    case "element":
      return [];
  }
}

/** Visits every node in document order, with the fragment that it belongs to. */
export function forEachNode(
  fragment: Fragment,
  visit: (node: ViewNode, fragment: Fragment) => void,
  nodes = fragment.nodes,
): void {
  for (const node of nodes) {
    visit(node, fragment);
    if ("children" in node) forEachNode(fragment, visit, node.children);
    for (const inner of fragmentsOf(node)) forEachNode(inner, visit);
  }
}

export function allNodes(fragment: Fragment): ViewNode[] {
  const nodes: ViewNode[] = [];
  forEachNode(fragment, (node) => nodes.push(node));
  return nodes;
}

/** With those that are static. */
export const servedBindingsOf = ({ servedBindings, bindings }: Tag): Binding[] => servedBindings ?? bindings;

/** Whether it is a branch whose case may change in the browser. */
export const isLiveBranch = (node: ViewNode): boolean => node.type === "branch" && !node.servedTests;

/** Whether each row of a list is one element, which may be a component's. */
export const isOneElement = ({ isWrapped, content }: Loop): boolean => !isWrapped && "bindings" in content.nodes[0];

export function holesOf({ parts }: Text): ES.Expression[] {
  return parts.filter((part) => typeof part !== "string");
}

/** Whether the browser binds the node, or anything in it. */
export function isDynamic(node: ViewNode): boolean {
  switch (node.type) {
    case "separator":
    case "static":
      return false;
    case "text":
      return holesOf(node.text).length > 0;
    case "element":
      return !!node.text || node.bindings.length > 0 || node.children.some(isDynamic);
    case "child":
      return (
        !!(node.data ?? node.load) ||
        node.projections.length + node.bindings.length > 0 ||
        node.children.some(isDynamic)
      );
    case "branch":
    case "loop":
    case "slot":
      return true;
  }
}

export function expressionsOf(value: Value): ES.Expression[] {
  switch (value.kind) {
    case "text":
      return holesOf(value);
    case "optionText":
      return holesOf(value.text);
    case "action":
      return [];
    case "route":
      return value.holes.map(({ expression }) => expression);
    case "declarations":
      return value.declarations.map((declaration) => declaration.value);
    case "isChosen":
    case "isTicked":
      return [value.chosen, ...expressionsOf(value.value)];
    case "expression":
    case "class":
    case "style":
    case "based":
      return [value.expression];
  }
}

/** The loops whose rows hold a fragment, outermost first. */
export function loopsAround({ region: { loop } }: Fragment): Loop[] {
  return loop ? [...loopsAround(loop.content.parent!), loop] : [];
}

/** @param references In the order of the file. */
export function referencesWithin(references: Reference[], { start, end }: Span): Reference[] {
  const countBefore = (offset: number): number => countWhile(references, ({ node }) => node.start < offset);
  return references.slice(countBefore(start), countBefore(end));
}
