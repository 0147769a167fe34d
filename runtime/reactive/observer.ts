import { batch, current, enableTracking, stale, type Readers } from "./effects.js";

export type Fields = Record<PropertyKey, unknown>;

/** The proxy handler for data whose fields are all primitive, and the base of every other. */
export class Observer implements ProxyHandler<Fields> {
  _readers = new Map<unknown, Readers>();

  _track(key?: unknown): void {
    if (current?._update) {
      const readers = this._readers.get(key) ?? new Set();
      this._readers.set(key, readers.add((current._handle ??= new WeakRef(current))));
      (current._sources ??= []).push(readers);
    }
  }

  _notify(key?: unknown): void {
    batch(() => this._readers.get(key)?.forEach((handle) => handle.deref() && stale.add(handle.deref()!)));
  }

  get(target: Fields, key: PropertyKey): unknown {
    this._track(key);
    return target[key];
  }

  set(target: Fields, key: PropertyKey, value: unknown): boolean {
    if (!Object.is(target[key], (target[key] = value))) this._notify(key);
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
