import { reloadOnce } from "../router/reload.js";

const UNREADABLE = "Unreadable markup in ";

export const reportLone = (tag: string): void => reportError(Error(UNREADABLE + tag));

const RELOAD = 1;

/** For a leaf in a page, with no router. Markup and code that disagree after a reload will go on doing so. */
export const reloadOrReport = (tag: string): void =>
  performance.navigation.type == RELOAD ? reportError(Error(UNREADABLE + tag)) : location.reload();

/** With a router, a document that came from a reload may have been given newer markup since. */
export const reloadRoutedOrReport = (tag: string): unknown => reloadOnce() || reportLone(tag);
