import { VIEW, type Component } from "../element/component.js";
import type { Fingerprint } from "../shared/fingerprint.js";
import { isInert, markUnreadable, reportUnreadable } from "./unreadable.js";

export const fingerprintOf = (Class: typeof Component<object>): Fingerprint => Class.prototype[VIEW]._fingerprint!;

/** A hot update of a child changes its owner's fingerprint, but not what the owner's markup means. */
export const accepted = new WeakSet<Element>();

/** Whether a server-rendered element was rendered by this build's plan for it. */
export const isOwnMarkup = (element: Component): boolean => {
  if (accepted.has(element)) return true;
  try {
    if (!element.getAttribute("ssr")!.startsWith(`${element[VIEW]._fingerprint}`)) return false;
    accepted.add(element);
  } catch {
    // An import cycle has yet to define a child.
  }
  return true;
};

const unchecked: Component[] = [];
const reportedTags = new Set<string>();

/** One error stands for all elements of a tag that have connected together, and for all that they hold. */
export const checkFingerprints = (): void => {
  const stale = unchecked.splice(0).filter((element) => !isInert(element) && !isOwnMarkup(element));
  stale.forEach(markUnreadable);
  for (const element of stale) {
    if (isInert(element.parentNode) || reportedTags.has(element.localName)) continue;
    if (reportUnreadable(element)) reportedTags.add(element.localName);
  }
};

/** Not at once, because a child is defined before its owner. */
export const checkFingerprintSoon = (element: Component): void => {
  if (unchecked.push(element) > 1) return;
  queueMicrotask(() => {
    checkFingerprints();
    reportedTags.clear();
  });
};
