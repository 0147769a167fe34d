import { PIN } from "../shared/pins.js";
import { past } from "./past.js";

/** A lone leaf's pinned elements by their numbers, with any that have just been moved out or replaced by copies. */
export const pinnedIn = (parent: Node, pinned: Element[]): Element[] => {
  ([...(past.get(parent) ?? []), ...parent.childNodes] as Element[]).forEach((node) => {
    if (node.nodeType != 1) return;
    if (!pinned[node.getAttribute(PIN) as never]?.isConnected) pinned[node.getAttribute(PIN) as never] = node;
    if (!node.getAttribute("ssr")) pinnedIn(node, pinned);
  });
  return pinned;
};

/** The same for a leaf that holds a static list or raw HTML, which may be too long to walk at a click. */
export const pinnedInLong = (element: Element, pinned: Element[]): Element[] => {
  if (past.size) return pinnedIn(element, pinned);
  for (const node of element.querySelectorAll(`[${PIN}]:not(:scope [ssr] *)`))
    pinned[node.getAttribute(PIN) as never] ??= node;
  return pinned;
};
