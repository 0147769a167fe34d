import { DATA, ROOT, VIEW, type Component, type View } from "../element/component.js";
import { bindLeaf, refresh, startLeaf } from "../element/leaf.js";
import { observeTracked } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { carriedValues } from "./carried.js";
import { readFor } from "./read.js";
import { childrenOf } from "./siblings.js";
import { wakeWithOwners } from "./sleep.js";
import { isFromServer } from "./start.js";

const wakeLeaf = (element: Component): Fields => {
  if (wakeWithOwners) {
    wakeWithOwners(element);
    return element[DATA] ?? startLeaf(element);
  }
  let unread: Fields | undefined;
  const read = (): void => {
    unread = carriedValues(element);
    bindLeaf(element, childrenOf(element), unread);
  };
  if (isFromServer(element) && !readFor(element, read)) element[ROOT] = unread = undefined;
  const data = startLeaf(element, unread);
  element[VIEW]._noteWaking?.(element, unread);
  // Tracking learns what the effect reads by running it.
  if (observeTracked) refresh(element);
  return data;
};

export const withLeafHydration = (view: View, _fingerprint: string, _noteWaking: View["_noteWaking"]): View => ({
  ...view,
  _start: wakeLeaf,
  _carried: carriedValues,
  _fingerprint,
  _noteWaking,
});
