// A lone leaf that shows a store or the router's state tracks what it reads, as any other component does.

import type { Update } from "../bindings/attribute.js";
import { runAll, type Scope } from "../reactive/effects.js";
import { addSleeper, sleepers } from "../reactive/sleepers.js";
import type { OnArrival } from "./start.js";

/** The element keeps the effect alive, as what it reads holds it only weakly. */
export const track = (element: Element & { _effect?: Scope }, _update: Update): void =>
  runAll((element._effect = { _update }));

/** Has a tag's elements woken when any shared state changes, or soon after they arrive if a store already has. */
export const wakeOnChange = (tag: string): OnArrival => {
  let wakeAll: () => void;
  return (root, wake) => {
    wakeAll ??= () => document.querySelectorAll(tag).forEach(wake);
    if (sleepers && root.querySelector?.(tag)) queueMicrotask(() => addSleeper(wakeAll));
  };
};
