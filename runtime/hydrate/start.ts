// What every server-rendered element needs when it is connected.

import { ROOT, type Component } from "../element/component.js";
import type { Fields } from "../reactive/observer.js";
import { noteEarlyChild } from "../reactive/originals.js";

export { whenParsed } from "../shared/when-parsed.js";

export const isFromServer = (element: Element): boolean => element.hasAttribute("ssr");

/** Removes the `disabled` that the server added, which it marks with the tag. */
export const enableControls = (host: ParentNode, tag: string): void =>
  host.querySelectorAll(`[disabled="${tag}"]`).forEach((control) => control.removeAttribute("disabled"));

/** Call it once the data has its defaults. */
export const noteWaking = (element: Element, data?: Fields): void => {
  // Kept for nobody, it would hold on to all that the data has since dropped.
  if (isInSleeper(element)) noteEarlyChild(element, data);
};

/** Whether the code of a component around the node has yet to load. */
const isInSleeper = (node: Node): boolean => {
  const outer = (node.parentNode ?? (node as ShadowRoot).host) as Component | undefined;
  return !!outer && ((outer.nodeType == 1 && isFromServer(outer) && !outer[ROOT]) || isInSleeper(outer));
};
