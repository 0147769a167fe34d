// A drag library moves an element out from between the markers of its row or branch, which stay behind. So a block's
// first marker knows which nodes are its own.

import { contains } from "../element/dom.js";
import { endOf, nodesUntil, outerNodesUntil } from "./markers.js";

const OWN = Symbol();

type Marker = ChildNode & { [OWN]?: ChildNode[] };

/** Records the nodes directly in a block as its own. An inner block is stood for by its first marker. */
export const claim = (start: Marker, nodes?: ChildNode[]): void => {
  if (start.nodeType == 8) start[OWN] = nodes ?? outerNodesUntil(start.nextSibling, endOf(start));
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
const gather = (start: Marker): ChildNode => {
  if (start.nodeType != 8 || !start.parentNode) return start;
  const end = endOf(start);
  let previous = start;
  const own = start[OWN] ?? [];
  for (const node of own) {
    // One that has been wrapped stays in its wrapper.
    const holdsNode = (other: Node): boolean => contains(other, node);
    const isInPlace = node == previous.nextSibling || nodesUntil(previous, end).some(holdsNode);
    // One that has been replaced is not wanted beside its replacement: another library's icon, or a text that was rewritten.
    const isSubstitute = (other: ChildNode, index: number): boolean =>
      (other.nodeType == 3 || (other.nodeType == 1 && !index)) && !own.includes(other);
    const isReplaced = !node.parentNode && outerNodesUntil(previous.nextSibling, end).some(isSubstitute);
    if (!isInPlace && !isReplaced && node.nodeType == 1) moveAfter(previous, [node]);
    if (node.parentNode == start.parentNode) previous = gather(node);
  }
  return end;
};

/** What a list must do for rows that lie between markers. In a bundle that has none, the code that this guards is dropped. */
export let wrappedRows:
  { _claim: typeof claim; _gather: typeof gather; _nodesOf(start: ChildNode): ChildNode[] } | undefined;

/** For a list whose rows are several nodes, a text or a block. */
export const withWrappedRows = <Value>(template: Value): Value => {
  wrappedRows ??= {
    _claim: claim,
    _gather: gather,
    // The last may no longer follow the others, where other code has emptied their parent.
    _nodesOf: (start) => [...nodesUntil(start, endOf(start)), endOf(start)],
  };
  return template;
};

/** The elements of a block and of the blocks directly in it, wherever they now are. */
const ownElements = (node: Marker): ChildNode[] =>
  node.nodeType == 1 ? [node] : (node[OWN] ?? []).flatMap(ownElements);

/** Gives what is to go when a block is emptied: all but what other code has added beside the block's own nodes. */
export type FindContent = (start: Marker) => ChildNode[];

/** Whether a node is one of a block's own, is around one, or may be what other code has put in the place of one. */
const standsFor = (own: ChildNode[], node: Node): boolean =>
  own.some((inner) => contains(node, inner) || (inner.nodeType == 1 && !inner.parentNode));

/** For a block that has only elements directly in it. */
export const elementContent: FindContent = (start) => {
  const own = start[OWN] ?? [];
  return [...nodesUntil(start.nextSibling, endOf(start)).filter((node) => standsFor(own, node)), ...own];
};

/** For one with texts, which other code splits and replaces, or with blocks. */
export const mixedContent: FindContent = (start) => {
  const own = start[OWN] ?? [];
  const end = endOf(start);
  const hasText = own.some((node) => node.nodeType == 3);
  const isStranger = (node: Node): boolean =>
    node.nodeType == 1 && !(hasText && node.textContent) && !standsFor(own, node);
  const strangers = outerNodesUntil(start.nextSibling, end).filter(isStranger);
  const inside = nodesUntil(start.nextSibling, end).filter((node) => !strangers.includes(node));
  return [...inside, ...ownElements(start).filter((element) => !inside.some((node) => contains(node, element)))];
};
