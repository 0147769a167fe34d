// A block lies between two comments: `[` with a label, and `]`. Their lengths tell them from each other and from the
// empty comment that parts two texts, so that stepping over a block reads nothing.

const depthChange = (node: Node): number => {
  const length = node.nodeType == 8 ? (node as Comment).length : 0;
  return length > 1 ? 1 : -length;
};

/** The marker that closes a block, or the node itself if it opens none. */
export const endOf = (node: ChildNode): ChildNode => {
  if (node.nodeType != 8) return node;
  for (let depth = 0; (depth += depthChange(node));) node = node.nextSibling!;
  return node;
};

/** From `first` up to `stop`, which is left out. */
export const nodesUntil = (first: ChildNode | null, stop: Node | null): ChildNode[] => {
  const nodes = [];
  for (; first != stop; first = first!.nextSibling) nodes.push(first!);
  return nodes;
};

/** Takes nodes out of the page but keeps them in order, because a row that is asleep may yet be read. */
export const detach = (nodes: Node[], into = new DocumentFragment()): unknown => nodes.map((node) => into.append(node));
