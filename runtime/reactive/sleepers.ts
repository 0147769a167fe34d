// What is asleep has run no expression, so no tracking tells it that shared state has changed. Whatever may read such
// state waits here to be woken.

import { within } from "./effects.js";

/** Made with the first shared state. In a bundle that has none, the code that this guards is dropped. */
export let sleepers: Set<() => void> | undefined;

/** The server's markup shows a store's initial value, so once one has changed, what arrives later cannot sleep either. */
let hasStoreChanged = false;

export const enableSleepers = (): void => {
  sleepers ??= new Set();
};

/** Waking a component adds its rows, which the same loop reaches. */
export const wakeSleepers = (): void => {
  for (const wake of sleepers!) {
    sleepers!.delete(wake);
    within(undefined, wake);
  }
};

export const addSleeper = (wake: () => void): void => {
  if (hasStoreChanged) within(undefined, wake);
  else sleepers!.add(wake);
};

export const noteStoreChange = (): void => {
  hasStoreChanged = true;
  wakeSleepers();
};
