// A block lies between two comments: `[` with a label, and `]`. Stepping over one reads no more than that of them.

/** The ends of the server's blocks, which other code may have parted from their starts before they were read. */
let ends: WeakMap<Node, ChildNode> | undefined;
export const rememberEnd = (start: Node, end: ChildNode): void => {
  (ends ??= new WeakMap()).set(start, end);
};

/** One for a marker that opens a block, minus one for one that closes it, and none for any other comment or node. */
export const depthChange = (node: Node): number => {
  const head = node.nodeType == 8 ? (node as Comment).substringData(0, 2) : "";
  return head == "]" ? -1 : +/\[[.\d]/.test(head);
};

/** The marker that closes a block, or the node itself if it opens none. */
export const endOf = (node: ChildNode): ChildNode => {
  if (node.nodeType != 8) return node;
  if (ends?.has(node)) return ends.get(node)!;
  for (let depth = 0; (depth += depthChange(node)) && node.nextSibling;) node = node.nextSibling;
  return node;
};

/** From `first` up to `stop`, which is left out. */
export const nodesUntil = (first: ChildNode | null, stop: Node | null): ChildNode[] => {
  const nodes = [];
  for (; first && first != stop; first = first.nextSibling) nodes.push(first);
  return nodes;
};

/** The same, with each block among them stood for by its first marker. */
export const outerNodesUntil = (first?: ChildNode | null, stop?: Node): ChildNode[] => {
  const nodes = [];
  for (; first && first != stop; first = endOf(first).nextSibling) nodes.push(first);
  return nodes;
};

/** Takes nodes out of the page but keeps them in order, because a row that is asleep may yet be read. */
export const detach = (nodes: Node[], into = new DocumentFragment()): unknown => nodes.map((node) => into.append(node));

/** Puts back a block's markers if other code has removed any. Where it has emptied their parent, they stay out of the page. */
export const restoreMarkers = (start: ChildNode, end: ChildNode, first?: ChildNode): void => {
  const parent = start.parentNode ?? end.parentNode ?? first?.parentNode ?? new DocumentFragment();
  if (!end.parentNode) parent.append(end);
  if (!start.parentNode) parent.insertBefore(start, first?.parentNode == parent ? first : end);
};
