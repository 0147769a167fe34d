import { VIEW, type Component } from "../element/component.js";
import type { Fingerprint } from "../shared/fingerprint.js";
import { isInert, markUnreadable, reportUnreadable } from "./unreadable.js";

export const fingerprintOf = (Class: typeof Component<object>): Fingerprint => Class.prototype[VIEW]._fingerprint!;

/** Each row asks again. And a hot update of a child changes its owner's fingerprint, but not what its markup means. */
export const accepted = new WeakSet<Element>();

/** Whether a server-rendered element was rendered by this build's plan for it. */
export const isOwnMarkup = (element: Component): boolean => {
  try {
    return accepted.has(element) || element.getAttribute("ssr")!.startsWith(`${element[VIEW]._fingerprint}`);
  } catch {
    // An import cycle has yet to define a child.
    return true;
  }
};

/** Each gives some elements that are from another build. */
const unchecked: (() => Iterable<Component>)[] = [];
const reportedTags = new Set<string>();

const staleOnesOf = (find: () => Iterable<Component>): Component[] => {
  try {
    return [...find()];
  } catch {
    // As in `isOwnMarkup`.
    return [];
  }
};

/** One error stands for all elements of a tag that have connected together, and for all that they hold. */
export const checkFingerprints = (): void => {
  if (!unchecked[0]) return;
  const stale = unchecked
    .splice(0)
    .flatMap(staleOnesOf)
    .filter((element) => !isInert(element));
  stale.forEach(markUnreadable);
  for (const element of stale) {
    if (isInert(element.parentNode) || reportedTags.has(element.localName)) continue;
    if (reportUnreadable(element)) reportedTags.add(element.localName);
  }
};

/** Not at once, because a child is defined before its owner. */
export const checkFingerprintsSoon = (find: () => Iterable<Component>): void => {
  if (unchecked.push(find) > 1) return;
  queueMicrotask(() => {
    checkFingerprints();
    reportedTags.clear();
  });
};

export const checkFingerprintSoon = (element: Component): void =>
  checkFingerprintsSoon(() => (isOwnMarkup(element) ? [] : [element]));
