import type { ChildNode, Fragment } from "../model.js";
import { forEachNode } from "../view/traverse.js";
import { NOTHING, OPAQUE, union, type Value } from "./values.js";

/** What code can reach of a view from anywhere. Each loop has a tracer of its own, so they share one search for it. */
export interface Landmarks {
  children: ChildNode[];
  refs: Map<string, Value>;
}

export function findLandmarks(view: Fragment): Landmarks {
  const children: ChildNode[] = [];
  const refs = new Map<string, Value>();
  forEachNode(view, (node) => {
    if (node.type === "child") children.push(node);
    for (const binding of "bindings" in node ? node.bindings : []) {
      if (binding.type !== "ref") continue;
      const element: Value = node.type === "child" ? [{ kind: "child", node }] : OPAQUE;
      refs.set(binding.name, union(refs.get(binding.name) ?? NOTHING, element));
    }
  });
  return { children, refs };
}
