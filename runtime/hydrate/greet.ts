// Defining a tag connects all of its elements at once, and a few searches of the document then serve them all.

import { VIEW, upgrading, type Component, type View } from "../element/component.js";
import { checkFingerprintSoon, checkFingerprintsSoon } from "./fingerprint.js";
import { listen, sleep, unwatched, wakeTarget } from "./sleep.js";
import { enableControls } from "./start.js";

const swept = new Set<string>();

const sweep = (view: View, tag: string, types: string[]): void => {
  const selector = tag.replaceAll(".", "\\.");
  checkFingerprintsSoon(() => document.querySelectorAll(`${selector}[ssr]:not([ssr^="${view._fingerprint!}"])`));
  unwatched(() => enableControls(document, tag));
  const wakeIfInTag = (event: Event): unknown => (event.target as Element).closest?.(selector) && wakeTarget(event);
  for (const outermost of document.querySelectorAll("[ssr]:not([ssr] *)"))
    if (outermost.matches(selector) || outermost.querySelector(selector)) listen(outermost, types, wakeIfInTag);
};

/**
 * All that a server-rendered element does when it is connected, if it handles these types of event.
 *
 * @param parsed Present if it has waited for the parser, as all elements of its tag then have.
 */
export const greet = (element: Component, parsed: Event | undefined, ...types: string[]): void => {
  const tag = element.localName;
  if (!(parsed || upgrading == tag) || element.shadowRoot || element.getRootNode() != document) {
    checkFingerprintSoon(element);
    enableControls(element.shadowRoot ?? element, tag);
    sleep(element, ...types);
  } else if (!swept.has(tag)) {
    swept.add(tag);
    sweep(element[VIEW], tag, types);
  }
};
