// The browser knows nothing of a sealed view's static nodes, so it cannot find the live ones by their positions.

import { ROW_PIN } from "../../runtime/shared/pins.js";
import type { ChildNode, ElementNode, Fragment, Separator, ViewNode } from "./model.js";
import { fragmentsOf, isDynamic, isLiveBranch } from "./view/traverse.js";

const pinnedSeparator = (): Separator => ({ type: "separator", isPinned: true });

/** Pins each live element, those around it, and the edges of each live text. */
export function pinLiveNodes(fragment: Fragment, comesAndGoes = false): void {
  fragment.nodes = pinAll(fragment.nodes, comesAndGoes);
}

/** @param pinsEachElement For the nodes of a row or a case, which must be told from other code's when they go. */
function pinAll(nodes: ViewNode[], pinsEachElement: boolean): ViewNode[] {
  for (const node of nodes) {
    if ("bindings" in node) {
      if (pinsEachElement || isDynamic(node)) node.pin = "";
      node.children = pinAll(node.children, false);
    }
    for (const inner of fragmentsOf(node)) pinLiveNodes(inner, node.type === "branch" || node.type === "loop");
  }
  const isEdge = (node: ViewNode): boolean => node.type !== "text" && isDynamic(node);
  return nodes.flatMap((node, index) => {
    const [before, after] = [nodes[index - 1], nodes[index + 1]];
    if (node.type === "separator") return isLiveText(before) || isLiveText(after) ? pinnedSeparator() : node;
    const meetsText = before && (isLiveText(before) ? !isEdge(node) : isLiveText(node) && !isEdge(before));
    return meetsText && before.type !== "separator" ? [pinnedSeparator(), node] : node;
  });
}

const isLiveText = (node?: ViewNode): boolean => node?.type === "text" && isDynamic(node);

/** A lone leaf numbers the elements that it binds or removes, and needs none around them. Each live text gets two pins. */
export function pinLoneLeaf(view: Fragment): void {
  let count = 0;
  const pin = (nodes: ViewNode[], comesAndGoes = false): ViewNode[] =>
    nodes.flatMap((node) => {
      if (isLiveText(node)) return [pinnedSeparator(), node, pinnedSeparator()];
      if ("bindings" in node) {
        if (comesAndGoes || isBoundItself(node)) node.pin = `${count++}`;
        node.children = pin(node.children);
      }
      if (node.type === "branch") node.isUnmarked = !isLiveBranch(node);
      for (const inner of fragmentsOf(node)) inner.nodes = pin(inner.nodes, isLiveBranch(node));
      if (node.type === "loop") (node.content.nodes[0] as ElementNode).pin = ROW_PIN;
      return node;
    });
  view.nodes = pin(view.nodes);
}

const isBoundItself = (node: ElementNode | ChildNode): boolean =>
  node.bindings.length > 0 ||
  (node.type === "element" && !!node.text) ||
  node.children.some((child) => isLiveText(child) || isLiveBranch(child) || child.type === "loop");
