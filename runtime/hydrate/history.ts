// What the server's nodes were when the script loaded. Other code may change them at any time before they are read.

/** For each node that has changed: its first attributes by name, and under the keys below its first text and links. */
let history: WeakMap<Node, Map<string, unknown>> | undefined;

// No attribute's name starts with a space.
const TEXT = " text";
const FIRST = " first";
const NEXT = " next";
const CHILDREN = " children";

type Parent = Node & { _isSettled?: boolean };

/** Says whether a parent's children can do without a history, which would keep the removed ones alive. */
export const setSettled = (parent: Parent, isSettled = true): void => {
  parent._isSettled = isSettled;
};

/** Only the first change to anything counts. */
const remember = (node: Node, key: string, value: unknown): void => {
  const known = (history ??= new WeakMap()).get(node) ?? new Map();
  if (!known.has(key)) history.set(node, known.set(key, value));
};

const recall = <Value>(node: Node, key: string, present: Value): Value => {
  const known = history?.get(node);
  return known?.has(key) ? (known.get(key) as Value) : present;
};

/** For a change to an attribute or to a text. */
export const rememberValue = (change: MutationRecord): void =>
  remember(change.target, change.attributeName ?? TEXT, change.oldValue);

export const rememberChange = (change: MutationRecord): void => {
  const { target, previousSibling, removedNodes } = change;
  if (change.type != "childList") return rememberValue(change);
  if ((target as Parent)._isSettled) return;
  remember(target, CHILDREN, true);
  const followers = [...removedNodes, change.nextSibling];
  remember(previousSibling ?? target, previousSibling ? NEXT : FIRST, followers[0]);
  removedNodes.forEach((node, index) => remember(node, NEXT, followers[index + 1]));
};

export const hasChanged = (node: Node): boolean => !!history?.has(node);

/**
 * Forgets which children a node had, and takes no note of those that come and go. Not the children that it has now: one
 * of those may have come from a parent that has yet to be read.
 */
export const settle = (parent: Node, children: Node[]): void => {
  setSettled(parent);
  if (!history) return;
  history.get(parent)?.delete(FIRST);
  for (const child of children) history.get(child)?.delete(NEXT);
};

/** The attribute as the server wrote it. */
export const attributeOf = (element: Element, name: string): string | null =>
  history ? recall(element, name, element.getAttribute(name)) : element.getAttribute(name);

export const originalChildren = (parent: Node): ChildNode[] => {
  const children = [];
  for (let node = recall(parent, FIRST, parent.firstChild); node; node = recall(node, NEXT, node.nextSibling)) {
    children.push(node);
  }
  return children;
};

/** The text of a text node, or all of that in an element, as the server wrote it. */
export const textOf = (node: Node): string =>
  node.nodeType == 3 ? recall(node, TEXT, node.nodeValue!) : originalChildren(node).map(textOf).join("");

/** A copy of a node as the server wrote it, in a document that loads nothing. */
const originalOf = (node: Node, inert: Document): Node => {
  const copy = inert.importNode(node, node.nodeName == "TEMPLATE") as Element;
  for (const [key, value] of (history?.get(node) ?? []) as Map<string, string | null>) {
    if (key == TEXT) copy.nodeValue = value;
    else if (key[0] == " ") continue;
    else if (value == null) copy.removeAttribute(key);
    else copy.setAttribute(key, value);
  }
  for (const child of originalChildren(node)) copy.appendChild(originalOf(child, inert));
  return copy;
};

/** An element's content as the server wrote it. */
export const htmlOf = (element: Element): string =>
  history
    ? (originalOf(element, document.createElement("template").content.ownerDocument) as Element).innerHTML
    : element.innerHTML;
