// What every server-rendered element needs when it is connected.

import type { Fields } from "../reactive/observer.js";

export const isFromServer = (element: Element): boolean => element.hasAttribute("ssr");

/** A classic script in the head connects an element before its children are parsed. */
export const whenParsed = (action: () => void): void =>
  document.readyState == "loading" ? addEventListener("DOMContentLoaded", action) : action();

/** Removes the `disabled` that the server added, which it marks with the tag. */
export const enableControls = (host: ParentNode, tag: string): void =>
  host.querySelectorAll(`[disabled="${tag}"]`).forEach((control) => control.removeAttribute("disabled"));

/** What the server gave each component that woke by itself. Until one has, an owner has no child to catch up with. */
export let served: WeakMap<Element, Fields> | undefined;
export const noteWaking = (element: Element, data?: Fields): void => {
  (served ??= new WeakMap()).set(element, { ...data });
};
