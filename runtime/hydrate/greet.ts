// Defining a tag connects all of its elements at once, and a few searches of the document then serve them all.

import { VIEW, upgrading, type Component } from "../element/component.js";
import { checkFingerprintSoon, checkFingerprintsSoon } from "./fingerprint.js";
import { listen, sleep, wakeTarget } from "./sleep.js";
import { enableControls } from "./start.js";

let swept: string | undefined;

const sweep = (first: Component, tag: string, types: string[]): void => {
  const selector = tag.replaceAll(".", "\\.");
  checkFingerprintsSoon(() => document.querySelectorAll(`${selector}[ssr]:not([ssr^="${first[VIEW]._fingerprint!}"])`));
  enableControls(document, tag);
  const wakeIfInTag = (event: Event): unknown => (event.target as Element).closest?.(selector) && wakeTarget(event);
  for (const outermost of document.querySelectorAll("[ssr]:not([ssr] *)"))
    if (outermost.matches(selector) || outermost.querySelector(selector)) listen(outermost, types, wakeIfInTag);
};

/** All that a server-rendered element does when it is connected, if it handles these types of event. */
export const greet = (element: Component, ...types: string[]): void => {
  const tag = element.localName;
  if (upgrading != tag || element.shadowRoot || element.getRootNode() != document) {
    checkFingerprintSoon(element);
    enableControls(element.shadowRoot ?? element, tag);
    sleep(element, ...types);
  } else if (swept != tag) {
    swept = tag;
    sweep(element, tag, types);
  }
};
