import { htmlOf } from "../hydrate/history.js";
import { effect } from "../reactive/effects.js";

/** How the browser would write this HTML as the element's content. The copy is in a document that loads nothing. */
const serialize = (element: Element, html: string): string => {
  const copy = document.createElement("template").content.ownerDocument.importNode(element);
  copy.innerHTML = html;
  return copy.innerHTML;
};

export const html = (element: Element, getHtml: () => unknown): unknown => {
  let previous: string | undefined;
  return effect(() => {
    // Not made a string yet, so that a `TrustedHTML` value stays one.
    const value = (getHtml() ?? "") as string;
    const found = previous == null && htmlOf(element);
    if (previous === `${value}`) return;
    previous = `${value}`;
    if (found && (found == previous || found == serialize(element, value))) return;
    element.innerHTML = value;
  });
};
