import type { TemplateNode } from "./ast.js";

/** The nodes directly inside a node, in any of its branches. */
export function childrenOf(node: TemplateNode): TemplateNode[] {
  if (node.type === "Text") return [];
  if (node.type === "IfBlock") return node.branches.flatMap(({ children }) => children);
  return node.type === "Slot" ? node.fallback : node.children;
}

/** Every node but the texts, in document order. */
export function descendantsOf(nodes: TemplateNode[], found: TemplateNode[] = []): TemplateNode[] {
  for (const node of nodes) {
    if (node.type === "Text") continue;
    found.push(node);
    descendantsOf(childrenOf(node), found);
  }
  return found;
}

export const slotsIn = (nodes: TemplateNode[]): (TemplateNode & { type: "Slot" })[] =>
  descendantsOf(nodes).filter((node) => node.type === "Slot");
