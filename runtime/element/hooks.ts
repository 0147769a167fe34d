import { afterUpdate } from "../reactive/after-update.js";
import { effect } from "../reactive/effects.js";
import { snapshot } from "../reactive/snapshot.js";

/** `@onSet`, for a primitive field. */
export const watch = (getValue: () => unknown, hook: (value: unknown) => void): unknown => {
  let hasRun: boolean, previous: unknown;
  return effect(() => {
    const value = getValue();
    // The same object is here again because something in it has changed.
    const hasChanged = !Object.is(value, previous) || (value && typeof value == "object");
    if (hasRun && hasChanged) afterUpdate(() => hook(value));
    previous = value;
    hasRun = true;
  });
};

/** Subscribes the running effect to everything in a value. */
export const readDeeply = <Value>(value: Value): Value => {
  snapshot(value);
  return value;
};
