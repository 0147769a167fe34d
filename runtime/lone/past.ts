// A lone leaf wakes as soon as other code changes its nodes. So it needs no history, only to see past the latest changes.

export type MaybeElement = Node & Partial<Pick<Element, "matches">>;

/** While changes are being dealt with: the children that an element had before them, or the text that a text node had. */
export const past = new Map<Node, Node[] | string>();

export const childrenBefore = (parent: Node): ChildNode[] =>
  (past.get(parent) as ChildNode[] | undefined) ?? [...parent.childNodes];

/** Call it with the latest change first. */
export const undo = (change: MutationRecord): void => {
  const nodes: (Node | null)[] = childrenBefore(change.target);
  past.set(change.target, change.oldValue ?? (nodes as Node[]));
  // A text has no nodes to put back. From the end, as that is where a long run of changes usually is.
  nodes.splice?.(nodes.lastIndexOf(change.previousSibling) + 1, change.addedNodes.length, ...change.removedNodes);
};
