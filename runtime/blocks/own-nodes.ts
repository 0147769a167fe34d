// A drag library moves an element out from between the markers of its row or branch, which stay behind. So a block's
// first marker knows which nodes are its own.

import { endOf, nodesUntil } from "./markers.js";

const OWN = Symbol();

type Marker = ChildNode & { [OWN]?: ChildNode[] };

/** Records the nodes directly in a block as its own. An inner block is stood for by its first marker. */
export const claim = (start: Marker): void => {
  if (start.nodeType != 8) return;
  const end = endOf(start);
  start[OWN] = [];
  for (let node = start.nextSibling!; node != end; node = endOf(node).nextSibling!) start[OWN].push(node);
};

/** Any node may be a component whose class has a member named like one of the DOM's methods. */
export const moveAfter = (previous: Node, nodes: Node[]): void => {
  const parent = previous.parentNode!;
  for (const node of nodes) {
    // Unlike inserting, `moveBefore` keeps a node's state: its focus, a playing video, a loaded frame.
    const move = node.parentNode == parent && parent.nodeType == 1 && Element.prototype.moveBefore;
    (move || Node.prototype.insertBefore).call(parent, node, previous.nextSibling);
    previous = node;
  }
};

/** Puts back the elements that other code has taken out of a block. Gives its last node, like `endOf`. */
export const gather = (start: Marker): ChildNode => {
  if (start.nodeType != 8) return start;
  const end = endOf(start);
  let previous = start;
  const own = start[OWN] ?? [];
  for (const node of own) {
    // One that has been wrapped stays in its wrapper.
    const holdsNode = (other: Node): boolean => Node.prototype.contains.call(other, node);
    const isInPlace = node == previous.nextSibling || nodesUntil(previous, end).some(holdsNode);
    // One that has been replaced, as an icon library does, is not wanted beside its replacement.
    const isReplaced = !node.parentNode && previous.nextSibling!.nodeType == 1 && !own.includes(previous.nextSibling!);
    if (!isInPlace && !isReplaced && node.nodeType == 1) moveAfter(previous, [node]);
    if (node.parentNode == start.parentNode) previous = gather(node);
  }
  return end;
};
