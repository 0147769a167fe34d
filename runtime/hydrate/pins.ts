// A sealed build pins the nodes that its code needs, which tells them from static ones and from other code's.

import { PIN } from "../shared/pins.js";
import { attributeOf, originalChildren } from "./history.js";
import { BLOCK, SEPARATOR, TEXT, isBound, type Match, type Matcher } from "./outline.js";
import { blocks } from "./siblings.js";
import { isFromServer } from "./start.js";

/** Nothing for a node that has no pin. A block needs none. */
const kindOfPinned = (node?: Node): string | false => {
  if (node?.nodeType == 1)
    return attributeOf(node as Element, PIN) != null && (node as Element).localName.toLowerCase();
  return node?.nodeType == 8 && (blocks.has(node) ? BLOCK : node.nodeValue == PIN && SEPARATOR);
};

const pinnedElementsIn = (node: ChildNode): ChildNode[] => {
  if (node.nodeType != 1) return [];
  if (kindOfPinned(node)) return [node];
  return isFromServer(node as Element) ? [] : originalChildren(node).flatMap(pinnedElementsIn);
};

/** The pinned nodes among some siblings. Where there are too few, other code may have wrapped some. */
export const findPinned = (nodes: ChildNode[], count: number): Match[] => {
  const pinned: Match[] = [];
  nodes.forEach((node, position) => kindOfPinned(node) && pinned.push([position, node]));
  if (pinned.length >= count) return pinned;
  return nodes.flatMap((node, position) =>
    (kindOfPinned(node) ? [node] : pinnedElementsIn(node)).map((inner): Match => [position, inner]),
  );
};

/** Its outlines have the kind of a text for whatever is not pinned. */
export const matchPins: Matcher = (expected, nodes) => {
  const kinds = expected.map((outline) => (isBound(outline) ? outline[0] : outline));
  const pinned = findPinned(nodes, kinds.filter((kind) => kind != TEXT).length);
  let isComplete = true;
  let last = -1;
  const matches = kinds.map((kind, index): Match | undefined => {
    if (kind == TEXT) return undefined;
    if (kindOfPinned(pinned[0]?.[1]) == kind) {
      [last] = pinned[0];
      return pinned.shift();
    }
    isComplete &&= !isBound(expected[index]) && kind != SEPARATOR;
    // Icon libraries put elements of their own in the place of static ones.
    const other = nodes[last + 1];
    return other?.nodeType == 1 && !kindOfPinned(other) ? [++last, other] : undefined;
  });
  return isComplete && !pinned[0] ? matches : undefined;
};
