import { batch } from "./effects.js";
import { FlatObserver } from "./flat.js";
import { enableSleepers, wakeSleepers } from "./sleepers.js";

/**
 * One reactive value, which is not looked into. Components that are asleep follow it too. Unlike with a store, markup
 * that arrives after a write is taken to show the current value.
 */
export const cell = <Value>(value: Value): { value: Value } => {
  enableSleepers();
  // This kind, as loading it is what makes leaves track their reads.
  const observer = new FlatObserver();
  return {
    get value() {
      observer._track();
      return value;
    },
    set value(next) {
      if (Object.is(value, next)) return;
      wakeSleepers();
      batch(() => {
        observer._notify();
        value = next;
      });
    },
  };
};
