import { afterUpdate } from "../reactive/after-update.js";
import { effect } from "../reactive/effects.js";
import { snapshot } from "../reactive/snapshot.js";

/** `@onSet`, for a primitive field. */
export const watch = (getValue: () => unknown, hook: (value: unknown) => void): unknown => {
  let hasRun: boolean, previous: unknown;
  return effect(() => {
    const value = getValue();
    if (hasRun && (!Object.is(value, previous) || (value && typeof value == "object"))) afterUpdate(() => hook(value));
    previous = value;
    hasRun = true;
  });
};

/** Subscribes the running effect to everything in a value. */
export const readDeeply = <Value>(value: Value): Value => (snapshot(value), value);
