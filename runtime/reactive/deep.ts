import { batch } from "./effects.js";
import { kindOf } from "./in-place.js";
import { Observer, observeInPlace, type Fields } from "./observer.js";

export { kindOf };

/** Read from a proxy, gives its observer. */
export const OBSERVER = Symbol();

/** The two faces of an observed value. */
export interface Observed {
  _raw: unknown;
  _proxy: unknown;
}

export type MaybeObserved = { [OBSERVER]?: Observed } | null | undefined;

const observers = new WeakMap<object, Observed>();

/** Observes a plain object and all that it holds. Reading its list of keys is tracked under no key. */
export class DeepObserver extends Observer implements Observed {
  declare _raw: unknown;
  declare _proxy: unknown;
  /** Its size when it was stored, until that has been compared or a change to it has been seen. */
  declare _storedSize?: number;

  constructor(raw: object) {
    super();
    this._raw = raw;
    this._proxy = new Proxy(raw as Fields, this);
  }

  override _notify(key?: PropertyKey): void {
    super._notify(key);
    if (key != null || this._storedSize == null) return;
    // Any key may have been added unseen.
    this._storedSize = undefined;
    for (const name in this._rings) if (name) super._notify(name);
  }

  override get(target: Fields, key: PropertyKey): unknown {
    if (key == OBSERVER) return this;
    this._track(key);
    // With the proxy as receiver, an accessor's own reads are tracked too.
    return observe(Reflect.get(target, key, this._proxy));
  }

  override set(target: Fields, key: PropertyKey, value: unknown): boolean {
    const isNew = !(key in target);
    if (isNew || !Object.is(unwrap(target[key]), unwrap(value))) {
      batch(() => {
        this._notify(key);
        if (isNew) this._notify();
        // With the proxy as receiver, a setter's own writes are seen too.
        const setter = Object.getOwnPropertyDescriptor(target, key)?.set;
        if (setter) setter.call(this._proxy, value);
        else target[key] = adopt(value);
      });
    }
    return true;
  }

  override deleteProperty(target: Fields, key: PropertyKey): boolean {
    return batch(() => {
      this._notify();
      return super.deleteProperty(target, key);
    });
  }

  has(target: Fields, key: PropertyKey): boolean {
    this._track();
    return key in target;
  }

  ownKeys(target: Fields): (string | symbol)[] {
    this._track();
    return Reflect.ownKeys(target);
  }

  getOwnPropertyDescriptor(target: Fields, key: PropertyKey): PropertyDescriptor | undefined {
    this._track();
    return Reflect.getOwnPropertyDescriptor(target, key);
  }
}

/** By `kindOf`. A bundle registers only the kinds that its data can hold. */
export const kinds: Record<string, (new (raw: never) => Observed) | undefined> = { Object: DeepObserver };

/** The reactive face of a value: the same proxy each time. */
export const observe = <Value>(value: Value): Value => {
  if (typeof value != "object" || !value) return value;
  let observer = observers.get(value) ?? (value as MaybeObserved)![OBSERVER];
  if (!observer) {
    const Kind = kinds[kindOf(value)];
    // A proxy would break the private state of another class, and may not stand in for the fields of a frozen object.
    if (!Kind || Object.isFrozen(value)) return observeInPlace(value);
    observer = new Kind(value as never);
    observers.set(value, observer);
  }
  return observer._proxy as Value;
};

/** For the value of an assignment, which is reactive if it went into data. */
export const observeIfStored = <Value>(value: Value): Value =>
  observers.has(value as object) ? observe(value) : value;

const sizeOf = (raw: object): number => (raw as []).length ?? (raw as Set<never>).size ?? Object.keys(raw).length;

/**
 * Gives what to store for a value. Whoever stores a new object still holds it raw, and in a module that is not compiled
 * `(cart.items ??= []).push(item)` adds to that. So its size is looked at again when the code has finished.
 */
const adopt = (value: unknown): unknown => {
  const isNew = !observers.has(unwrap(value) as object);
  const observer = (observe(value) as MaybeObserved)?.[OBSERVER] as DeepObserver | undefined;
  if (isNew && observer) {
    observer._storedSize = sizeOf(value as object);
    queueMicrotask(() => {
      if (observer._storedSize != null && observer._storedSize != sizeOf(value as object)) observer._notify();
      observer._storedSize = undefined;
    });
  }
  return unwrap(value);
};

export const unwrap = <Value>(value: Value): Value => {
  const observer = (value as MaybeObserved)?.[OBSERVER];
  return observer ? (observer._raw as Value) : value;
};
