import { batch } from "./effects.js";
import { Observer, type Fields } from "./observer.js";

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

  constructor(raw: object) {
    super();
    this._raw = raw;
    this._proxy = new Proxy(raw as Fields, this);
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
      target[key] = unwrap(value);
      batch(() => {
        this._notify(key);
        if (isNew) this._notify();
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

/** By constructor name, which holds across frames. A bundle registers only the kinds that its data can hold. */
export const kinds: Record<string, (new (raw: never) => Observed) | undefined> = { Object: DeepObserver };

/** Instances of other classes are left alone: a proxy would break their private state. */
export const kindOf = (value: object): string => Object.getPrototypeOf(value)?.constructor?.name ?? "Object";

/** The reactive face of a value: the same proxy each time. */
export const observe = <Value>(value: Value): Value => {
  if (typeof value != "object" || !value) return value;
  let observer = observers.get(value) ?? (value as MaybeObserved)![OBSERVER];
  if (!observer) {
    const Kind = kinds[kindOf(value)];
    // A proxy may not stand in for the fields of a frozen object.
    if (!Kind || Object.isFrozen(value)) return value;
    observer = new Kind(value as never);
    observers.set(value, observer);
  }
  return observer._proxy as Value;
};

export const unwrap = <Value>(value: Value): Value => {
  const observer = (value as MaybeObserved)?.[OBSERVER];
  return observer ? (observer._raw as Value) : value;
};
