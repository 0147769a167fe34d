import { depthChange, endOf } from "../blocks/markers.js";
import { setSettled } from "./history.js";
import { BLOCK, TEXT, isBound, type Matcher, type Outline } from "./outline.js";
import { blocks, childrenOf, type Siblings } from "./siblings.js";
import type { Gap } from "./text.js";
import { giveUp, isInert, reader } from "./unreadable.js";

/** What a fragment is bound to: a fresh copy of its template, by the first node, or the server's nodes. */
export type Start = Node | Siblings | null;

type Found = (Node | Gap)[];

/** Nothing has touched a fresh copy. It goes by index, as rows are made by the thousand. */
const walk = (node: ChildNode, outlines: Outline[], from: number, found: Found): void => {
  for (let index = from; index < outlines.length; index++) {
    if (index > from) node = endOf(node).nextSibling!;
    const outline = outlines[index];
    if (!isBound(outline)) continue;
    found.push(node);
    if (outline[0] == BLOCK) setSettled(node.parentNode!);
    // The one block that a template fills is a row's own.
    if (outline.length > 1) walk(outline[0] == BLOCK ? node.nextSibling! : node.firstChild!, outline, 1, found);
  }
};

/** An end is left over where a block has lost its first marker, and then one inside it may pass for it. */
const hasLostMarker = ({ _nodes }: Siblings): boolean =>
  _nodes.some((node) => depthChange(node) < 0) && _nodes.some((node) => blocks.has(node));

const recognize = (siblings: Siblings, outlines: Outline[], match: Matcher, found: Found): boolean => {
  if (hasLostMarker(siblings)) return false;
  const matches = match(outlines, siblings._nodes);
  const add = (outline: Outline, index: number): unknown => {
    if (!isBound(outline)) return true;
    const [description, ...children] = outline;
    if (description == TEXT) return found.push([siblings, matches![index - 1]?.[0], matches![index + 1]?.[0]]);
    const [, node] = matches![index]!;
    found.push(node);
    return !children.some(isBound) || recognize(childrenOf(node), children, match, found);
  };
  siblings._matches = matches;
  return !!matches && outlines.every(add);
};

/** The bound nodes of a fragment in document order, with a gap for each of the server's texts. Nothing where they are unreadable. */
export const locate = (start: Start, outlines: Outline[], match: Matcher): Found | undefined => {
  const found: Found = [];
  if (!(start as Siblings)._nodes) walk(start as ChildNode, outlines, 0, found);
  else if (!recognize(start as Siblings, outlines, match, found) || isInert(reader)) return giveUp();
  return found;
};
