// What the server's nodes were when the script loaded. Other code may change them at any time before they are read.

/** For each node that has changed: its first attributes by name, and under the keys below its first text and links. */
let history: WeakMap<Node, Map<string, unknown>> | undefined;

// No attribute's name starts with a space.
const TEXT = " text";
const FIRST = " first";
const NEXT = " next";

/** Only the first change to anything counts. */
const remember = (node: Node, key: string, value: unknown): void => {
  const known = (history ??= new WeakMap()).get(node) ?? new Map();
  if (!known.has(key)) history.set(node, known.set(key, value));
};

const recall = <Value>(node: Node, key: string, present: Value): Value => {
  const known = history?.get(node);
  return known?.has(key) ? (known.get(key) as Value) : present;
};

export const rememberChange = (change: MutationRecord): void => {
  const { target, previousSibling, removedNodes } = change;
  if (change.type != "childList") return remember(target, change.attributeName ?? TEXT, change.oldValue);
  const followers = [...removedNodes, change.nextSibling];
  remember(previousSibling ?? target, previousSibling ? NEXT : FIRST, followers[0]);
  removedNodes.forEach((node, index) => remember(node, NEXT, followers[index + 1]));
};

/** The attribute as the server wrote it. */
export const attributeOf = (element: Element, name: string): string | null =>
  history ? recall(element, name, element.getAttribute(name)) : element.getAttribute(name);
