import { batch, enableTracking } from "./effects.js";
import { kindOf } from "./in-place.js";
import { Observer, observeInPlace, type Fields } from "./observer.js";
import { contentOf, noteWrite, type Content } from "./originals.js";

export { kindOf };

/** Read from a proxy, gives its observer. */
export const OBSERVER = Symbol();

/** The two faces of an observed value. */
export interface Observed {
  _raw: unknown;
  _proxy: unknown;
}

export type MaybeObserved = { [OBSERVER]?: Observed } | null | undefined;

export const observers = new WeakMap<object, Observed>();

/** Observes a plain object and all that it holds. Reading its list of keys is tracked under no key. */
export class DeepObserver extends Observer implements Observed, ProxyHandler<Fields> {
  declare _raw: unknown;
  declare _proxy: unknown;
  /** What it held when it was stored, until that has been compared with what it holds. */
  declare _stored?: Content;

  constructor(raw: object) {
    super();
    this._raw = raw;
    this._proxy = new Proxy(raw as Fields, this);
  }

  override _notify(key?: PropertyKey): void {
    noteWrite(this._raw as object);
    this._catchUp();
    super._notify(key);
    onChange?.(this, key);
  }

  /** Notices what has been changed past the proxy since the object was stored. */
  _catchUp(): void {
    const stored = this._stored;
    if (!stored) return;
    this._stored = undefined;
    const content = contentOf(this._raw as object);
    if (content.size != stored.size || [...content].some(([key, part]) => !Object.is(part, stored.get(key))))
      for (const key in this._rings) this._notify(key);
  }

  get(target: Fields, key: PropertyKey): unknown {
    if (key == OBSERVER) return this;
    this._track(key);
    // With the proxy as receiver, an accessor's own reads are tracked too.
    const value = Reflect.get(target, key, this._proxy);
    // It may have been frozen since it was observed, and a proxy must then give the very value.
    return typeof value == "object" && !Object.isFrozen(target) ? observe(value) : value;
  }

  set(target: Fields, key: PropertyKey, value: unknown): boolean {
    const isNew = !(key in target);
    if (isNew || !Object.is(unwrap(target[key]), unwrap(value))) {
      batch(() => {
        if (isNew) this._notify();
        this._notify(key);
        // With the proxy as receiver, a setter's own writes are seen too.
        const setter = Object.getOwnPropertyDescriptor(target, key)?.set;
        if (setter) setter.call(this._proxy, value);
        else target[key] = adopt(value);
      });
    }
    return true;
  }

  defineProperty(target: Fields, key: PropertyKey, property: PropertyDescriptor): boolean {
    return batch(() => {
      this._notify();
      this._notify(key);
      // What a freezing object holds stays reactive.
      if (property.writable === false) Reflect.set(target, key, observe(target[key]));
      return Reflect.defineProperty(target, key, property);
    });
  }

  deleteProperty(target: Fields, key: PropertyKey): boolean {
    return batch(() => {
      this._notify();
      this._notify(key);
      return delete target[key];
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

/** Told of each change, in a build whose components another bundle may share. */
export let onChange: ((observer: Observed, key?: PropertyKey) => void) | undefined;
export const setChangeListener = (listener: typeof onChange): void => {
  onChange = listener;
};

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

enableTracking(observe);

/** For the value of an assignment, which is reactive if it went into data. */
export const observeIfStored = <Value>(value: Value): Value =>
  observers.has(value as object) ? observe(value) : value;

/** More values than a literal has, and few enough that storing a long list visits none of its items. */
export const MOST_WATCHED = 50;

/**
 * Gives what to store for a value. Whoever stores a new object still holds it raw, and in a module that is not compiled
 * `(cart.totals ??= { count: 0 }).count++` changes that. So it is looked at again when the code has finished.
 */
export const adopt = (value: unknown): unknown => {
  const parts = [value];
  for (const part of parts) {
    // A window of another origin shows no prototype, and throws when it is asked for more.
    const isPlain = Object(part) === part && (part === value || Object.getPrototypeOf(part)) && kinds[kindOf(part!)];
    if (!isPlain || observers.has(unwrap(part)!) || Object.isFrozen(part)) continue;
    const observer = (observe(part) as MaybeObserved)![OBSERVER] as DeepObserver;
    observer._stored = contentOf(part!);
    if (parts.length + observer._stored.size < MOST_WATCHED) parts.push(...observer._stored.values());
    queueMicrotask(() => batch(() => observer._catchUp()));
  }
  return unwrap(value);
};

export const unwrap = <Value>(value: Value): Value => {
  const observer = (value as MaybeObserved)?.[OBSERVER];
  return observer ? (observer._raw as Value) : value;
};
