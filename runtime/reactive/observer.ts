import { current, leave, stale, type Reader } from "./effects.js";
import { changesInPlace, intercept } from "./in-place.js";
import { noteWrite } from "./originals.js";

export type Fields = Record<PropertyKey, unknown>;

/** An object that has no prototype at all would be a slow dictionary. */
const NO_KEYS = Object.create(null);

const createRing = (): Reader => {
  const ring = {} as Reader;
  ring._previous = ring._next = ring;
  return ring;
};

/** Called before anything observed is changed, which it may refuse by throwing. Only a store sets one. */
let beforeWrite: (() => void) | undefined;
export const guardWrites = (guard: () => void): void => {
  beforeWrite = guard;
};

const inPlaceObservers = new WeakMap<object, Observer>();

/**
 * Makes a date one dependency, and so a `Map` or a `Set` that no declared type allowed for. Native functions read a date
 * without calling its methods, so reaching it counts as reading it.
 */
export const observeInPlace = <Value>(value: Value): Value => {
  if (changesInPlace(value) && !inPlaceObservers.has(value)) {
    const observer = new Observer();
    inPlaceObservers.set(value, observer);
    intercept(
      value,
      () => {
        noteWrite(value);
        observer._notify();
      },
      () => observer._track(),
    );
  }
  inPlaceObservers.get(value as object)?._track();
  return value;
};

/** Knows which effects have read each key of one value. */
export class Observer {
  _rings: Record<PropertyKey, Reader | undefined> = Object.create(NO_KEYS);

  /** With no key, of the value as a whole. */
  _track(key: PropertyKey = ""): void {
    if (!current?._update) return;
    const _handle = (current._handle ??= new WeakRef(current));
    const ring = (this._rings[key] ??= createRing());
    const last = ring._previous;
    // An effect that reads a key again is usually still the last to have joined.
    if (last._handle == _handle) return;
    const reader: Reader = { _previous: last, _next: ring, _handle, _joined: current._joined };
    last._next = ring._previous = reader;
    current._joined = reader;
  }

  /** Call it just before the change, in the same batch. */
  _notify(key: PropertyKey = ""): void {
    beforeWrite?.();
    for (let reader = this._rings[key]?._next; reader?._handle; reader = reader._next) {
      const scope = reader._handle.deref();
      if (scope) stale.add(scope);
      else leave(reader);
      scope?._beforeChange?.();
    }
  }
}
