import { endOf } from "../blocks/markers.js";
import { labelOf } from "./branch.js";
import { byDistance, likenessOf, type Likeness } from "./match.js";
import { isAlike, type BoundOutline } from "./outline.js";
import { childrenOf } from "./siblings.js";
import { giveUp } from "./unreadable.js";

/** The first node of each of the server's rows. The list's marker says how many there are, so strangers show. */
export const findRows = (start: ChildNode, outline: BoundOutline): ChildNode[] => {
  const count = labelOf(start);
  // A fresh copy's marker has no number and no content. One with content is a row's, and the list's own is gone.
  if (isNaN(count) && start.nextSibling != endOf(start)) giveUp();
  if (!count) return [];
  const nodes = childrenOf(start)._nodes;
  const alike = nodes.filter((node) => isAlike(outline, node));
  if (alike.length == count) return alike;

  const candidates = nodes.map((node) => likenessOf(outline, node)).filter(Boolean) as Likeness[];
  const furthest = [...candidates].sort(byDistance)[count - 1]?.[0];
  const rows = candidates.filter(([distance]) => distance <= furthest).map(([, node]) => node);
  if (rows.length == count) return rows;
  giveUp();
  return [];
};
