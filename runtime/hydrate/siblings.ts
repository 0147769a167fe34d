import { depthChange, rememberEnd } from "../blocks/markers.js";
import { originalChildren, settle } from "./history.js";
import type { Match } from "./outline.js";

/** The nodes of an element or a block as the server wrote them. A block among them is only its first marker. */
export interface Siblings {
  _nodes: ChildNode[];
  _container: Node;
  /** Once they have been bound: which of them are the template's, and not other code's. */
  _matches?: (Match | undefined)[];
}

/** By its first marker, what each block holds. A block is known once the nodes around it have been listed. */
export const blocks = new WeakMap<Node, Siblings>();

/**
 * Can be asked once of each container, so that nodes which are removed later can be collected.
 *
 * @param container An element, a shadow root or a block's first marker.
 */
export const childrenOf = (container: Node): Siblings => {
  const block = blocks.get(container);
  if (blocks.delete(container)) return block!;
  const around: ChildNode[][] = [];
  let nodes: ChildNode[] = [];
  const children = originalChildren(container);
  for (const node of children) {
    const change = depthChange(node);
    if (change < 0 && around[0]) {
      const inside = nodes;
      nodes = around.pop()!;
      const start = nodes.at(-1)!;
      blocks.set(start, { _nodes: inside, _container: start });
      rememberEnd(start, node);
    } else {
      nodes.push(node);
      if (change > 0) {
        around.push(nodes);
        nodes = [];
      }
    }
  }
  settle(container, children);
  return { _nodes: around[0] ?? nodes, _container: container };
};
