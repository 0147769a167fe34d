import { slotsOf } from "../blocks/slot.js";
import { DATA, ROOT, type Component } from "../element/component.js";
import { dispose } from "../reactive/scopes.js";
import { accepted } from "./fingerprint.js";
import { settle, setSettled } from "./history.js";
import { catchUp } from "./sleep.js";
import { unreadable } from "./unreadable.js";

/** Calls a function that gives a component new markup from the server, which is then not taken for other code's work. */
export const replaceMarkup = (element: Component, replace: () => void): void => {
  replace();
  catchUp();
  for (const parent of [element, element.shadowRoot ?? element]) {
    settle(parent, [...parent.childNodes]);
    setSettled(parent, false);
  }
  accepted.delete(element);
  unreadable?.delete(element);
};

/** Puts a component back to sleep, on the children and the `ssr` attribute that `replace` gives it. */
export const renew = (element: Component, replace: () => void): void => {
  // It is out of the document meanwhile, where a new child could wake it before its markup is settled.
  const place = new Comment();
  element.replaceWith(place);
  if (element[ROOT]) dispose(element[ROOT]);
  element[ROOT] = undefined;
  element[DATA] = undefined;
  slotsOf(element).clear();
  replaceMarkup(element, replace);
  place.replaceWith(element);
};
