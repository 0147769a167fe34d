// Markup that is not what this build's server would write is never read as data. Its component stays plain HTML.

import { VIEW, type Component } from "../element/component.js";
import { isFromServer } from "./start.js";

export let unreadable: WeakSet<Node> | undefined;

/** Gives true where it gets the markup afresh, so that there is nothing to report. */
type Handler = (element: Component) => boolean;

let handler: Handler | undefined;
export const setUnreadableHandler = (value: Handler): void => {
  handler = value;
};

/** The component whose markup is being read, with that of the children that it gives data. */
export let reader: Component | undefined;
export const setReader = (element?: Component): void => {
  reader = element;
};

/** Whether the node is in markup that could not be read. What the browser has rendered there since then works. */
export const isInert = (node?: Node | null): boolean => {
  if (!unreadable || !node || ((node as Component)[VIEW] && !isFromServer(node as Component))) return false;
  return unreadable.has(node) || isInert(node.parentNode ?? (node as ShadowRoot).host);
};

export const markUnreadable = (element: Component): unknown => (unreadable ??= new WeakSet()).add(element);

/** Says whether it was left for an error to tell. */
export const reportUnreadable = (element: Component): boolean => {
  if (handler?.(element)) return false;
  reportError(Error(`<${element.localName}> stays plain HTML: its markup is damaged, or from another build`));
  return true;
};

/** Abandons the markup that is being read. A lone leaf is no reader, and catches the exception. */
export const giveUp = (): undefined => {
  if (!reader) throw Error();
  else if (!isInert(reader)) {
    markUnreadable(reader);
    reportUnreadable(reader);
  }
};
