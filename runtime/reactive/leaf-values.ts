import { changesInPlace, intercept } from "./in-place.js";

/** Gives a leaf's `get` trap, which calls `refresh` when a date or a collection is changed in place. */
export const valueWatcher = (refresh: () => void): ProxyHandler<Record<PropertyKey, unknown>>["get"] => {
  const intercepted = new WeakSet<object>();
  return (data, key) => {
    const value = data[key];
    if (changesInPlace(value) && !intercepted.has(value)) {
      intercepted.add(value);
      intercept(value, refresh);
    }
    return value;
  };
};

/** In a bundle where nothing sets it, the code that it guards is dropped. */
export let createLeafGetter: typeof valueWatcher | undefined;

/** For a leaf with a field whose declared type is one that a date or a collection is mistaken for. */
export const watchLeafValues = (): void => {
  createLeafGetter = valueWatcher;
};
