import type { Component } from "../element/component.js";
import { unreadableHandler } from "../hydrate/unreadable.js";

export const reportLone = (tag: string): void => reportError(Error(`Unreadable markup in ${tag}`));

const RELOAD = 1;

/** For a leaf in a page. Markup and code that disagree after a reload will go on doing so. A router knows better. */
export const reloadOrReport = (tag: string, element: Element): void => {
  if (unreadableHandler) {
    if (!unreadableHandler(element as Component)) reportLone(tag);
  } else if (performance.navigation.type == RELOAD) reportLone(tag);
  else location.reload();
};
