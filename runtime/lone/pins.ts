// Of two elements with one pin that are both in the page, there is no telling which is other code's copy. So that throws.

import { PIN, ROW_PIN } from "../shared/pins.js";
import { childrenBefore, past } from "./past.js";

/** In a bundle that has none, the code that this guards is dropped. */
export let hasRows = false;
export const enableLoneRows = (): void => {
  hasRows = true;
};

/** A lone leaf's pinned elements by their numbers, wherever they have just been moved to. One that has gone gives way to its copy. */
export const pinnedIn = (parent: Node, pinned: Element[]): Element[] => {
  const nodes = childrenBefore(parent) as Element[];
  (nodes.every((node) => node.parentNode) ? nodes : ([...nodes, ...parent.childNodes] as Element[])).forEach((node) => {
    if (node.nodeType != 1) return;
    const pin = node.getAttribute(PIN) as never;
    if (hasRows && pin == ROW_PIN) return;
    if (!pinned[pin]?.isConnected) pinned[pin] = node;
    else if (pin && pinned[pin] != node) throw Error();
    if (!node.getAttribute("ssr")) pinnedIn(node, pinned);
  });
  return pinned;
};

/** The same for a leaf that holds a static list or raw HTML, which may be too long to walk at a click. */
export const pinnedInLong = (element: Element, pinned: Element[]): Element[] => {
  if (past.size) return pinnedIn(element, pinned);
  const rows = hasRows ? `,[${PIN}=${ROW_PIN}],:scope [${PIN}=${ROW_PIN}] *` : "";
  for (const node of element.querySelectorAll(`[${PIN}]:not(:scope [ssr] *${rows})`))
    if ((pinned[node.getAttribute(PIN) as never] ??= node) != node) throw Error();
  return pinned;
};
