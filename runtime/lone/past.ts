// A lone leaf wakes as soon as other code changes its nodes. So it needs no history, only to see past the latest changes.

export type MaybeElement = Node & Partial<Pick<Element, "matches">>;

/** While changes are being dealt with: the children that an element had before them, or the text that a text node had. */
export const past = new Map<Node, Node[] | string>();

export const childrenBefore = (parent: Node): ChildNode[] =>
  (past.get(parent) as ChildNode[] | undefined) ?? [...parent.childNodes];
