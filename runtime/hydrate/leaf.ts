import { DATA, type Component } from "../element/component.js";
import { bindLeaf, refresh, startLeaf } from "../element/leaf.js";
import { observeTracked } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { carriedValues } from "./carried.js";
import { isFromServer, noteWaking } from "./start.js";

/** Set when the full runtime's `wake` is loaded. Until then nothing can own a leaf. */
let wakeWithOwners: ((node: Node) => void) | undefined;
export const enableOwners = (wake: typeof wakeWithOwners): void => {
  wakeWithOwners = wake;
};

const wakeLeaf = (element: Component): Fields => {
  if (wakeWithOwners) {
    wakeWithOwners(element);
    return element[DATA] ?? startLeaf(element);
  }
  noteWaking();
  const unread = carriedValues(element);
  if (isFromServer(element)) bindLeaf(element, unread);
  const data = startLeaf(element, unread);
  // Tracking learns what the effect reads by running it.
  if (observeTracked) refresh(element);
  return data;
};

export const leafHydration = { _start: wakeLeaf, _carried: carriedValues };
