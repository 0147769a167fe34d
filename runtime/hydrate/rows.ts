import { endOf } from "../blocks/markers.js";
import { labelOf } from "./branch.js";
import { byDistance, likenessOf, type Likeness } from "./match.js";
import { isAlike, type BoundOutline } from "./outline.js";
import { findPinned } from "./pins.js";
import { childrenOf } from "./siblings.js";
import { giveUp } from "./unreadable.js";

/** Picks the first node of each of the server's rows. The list's marker says how many there are, so strangers show. */
export type PickRows = (nodes: ChildNode[], count: number) => ChildNode[];

export const rowsLike =
  ([outline]: [BoundOutline]): PickRows =>
  (nodes, count) => {
    const alike = nodes.filter((node) => isAlike(outline, node));
    if (alike.length == count) return alike;
    const candidates = nodes.map((node) => likenessOf(outline, node)).filter(Boolean) as Likeness[];
    const furthest = [...candidates].sort(byDistance)[count - 1]?.[0];
    return candidates.filter(([distance]) => distance <= furthest).map(([, node]) => node);
  };

export const pinnedRows: PickRows = (nodes, count) => findPinned(nodes, count).map(([, node]) => node);

export const findRows = (start: ChildNode, pick: PickRows): ChildNode[] => {
  const count = labelOf(start);
  // A fresh copy's marker has no number and no content. One with content is a row's, and the list's own is gone.
  if (isNaN(count) && start.nextSibling != endOf(start)) giveUp();
  if (!count) return [];
  const rows = pick(childrenOf(start)._nodes, count);
  return rows.length == count ? rows : (giveUp() ?? []);
};
