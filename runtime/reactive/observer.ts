import { batch, current, enableTracking, leave, stale, type Reader } from "./effects.js";

export type Fields = Record<PropertyKey, unknown>;

/** An object that has no prototype at all would be a slow dictionary. */
const NO_KEYS = Object.create(null);

const createRing = (): Reader => {
  const ring = {} as Reader;
  ring._previous = ring._next = ring;
  return ring;
};

/** The proxy handler for data whose fields are all primitive, and the base of every other. */
export class Observer implements ProxyHandler<Fields> {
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

  _notify(key: PropertyKey = ""): void {
    batch(() => {
      for (let reader = this._rings[key]?._next; reader?._handle; reader = reader._next) {
        const scope = reader._handle.deref();
        if (scope) stale.add(scope);
        else leave(reader);
      }
    });
  }

  get(target: Fields, key: PropertyKey): unknown {
    this._track(key);
    return target[key];
  }

  set(target: Fields, key: PropertyKey, value: unknown): boolean {
    const previous = target[key];
    target[key] = value;
    if (!Object.is(previous, value)) this._notify(key);
    return true;
  }

  deleteProperty(target: Fields, key: PropertyKey): boolean {
    delete target[key];
    this._notify(key);
    return true;
  }
}

export const observeFlat = (data: Fields): Fields => new Proxy(data, new Observer());

enableTracking(observeFlat);
