import { currentRequest } from "../request.js";
import { observeArrays } from "./arrays.js";
import { observeCollections } from "./collections.js";
import { OBSERVER, observe, unwrap, type MaybeObserved } from "./deep.js";
import { runAll, type Scope } from "./effects.js";
import { guardWrites, type Fields } from "./observer.js";
import { enableSleepers, noteStoreChange } from "./sleepers.js";

/** Data holds its readers weakly, so each store's watcher is kept here for as long as the store. */
const watchers = new WeakMap<object, Scope>();

/** Subscribes the running effect to all that a value holds. Its getters are not run. */
const readAll = (value: unknown, seen: Set<unknown>): void => {
  if (!(value as MaybeObserved)?.[OBSERVER] || seen.has(value)) return;
  seen.add(value);
  if (Symbol.iterator in unwrap(value as object)) {
    (value as unknown[]).forEach((item, key) => [item, key].forEach((part) => readAll(part, seen)));
    return;
  }
  for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    if (!get) readAll((value as Fields)[key], seen);
  }
};

/** A server observes nothing but stores, so any write that it sees is to one. */
const refuseInRequest = (): void => {
  if (!currentRequest()) return;
  throw new Error(
    "A store was written to during a request, and every visitor would see it. Keep a visitor's state in the page's data or in visit.locals, or write to the store in the browser.",
  );
};

/**
 * Makes an object deeply reactive, for a module to export. Every template and getter that reads it follows it. A server
 * renders its initial value, and refuses a write during a request.
 */
export const store = <State extends object>(initial: State): State => {
  observeArrays();
  observeCollections();
  enableSleepers();
  guardWrites(refuseInRequest);
  const state = observe(initial);
  if (!(state as MaybeObserved)?.[OBSERVER]) {
    throw new TypeError("store() takes a plain object, an array, a Map or a Set that is not frozen.");
  }

  let hasRead = false;
  const watcher: Scope = {
    _update() {
      if (hasRead) noteStoreChange();
      else readAll(state, new Set());
      hasRead = true;
    },
  };
  if (!watchers.has(state)) {
    watchers.set(state, watcher);
    runAll(watcher);
  }
  return state;
};
