import { kinds, type Observed } from "./deep.js";
import { Observer } from "./observer.js";

type Methods = Record<string, (...parameters: unknown[]) => unknown>;

const observers = new WeakMap<object, Observer>();
let observedPrototype: Methods | undefined;

const createPrototype = (): Methods => {
  const native = Date.prototype as unknown as Methods;
  const prototype: Methods = Object.create(native);
  for (const name of Object.getOwnPropertyNames(native)) {
    if (name == "constructor") continue;
    Object.defineProperty(prototype, name, {
      value(this: Date, ...parameters: unknown[]): unknown {
        const result = native[name].apply(this, parameters);
        const observer = observers.get(this)!;
        if (name.startsWith("set")) observer._notify();
        else observer._track();
        return result;
      },
    });
  }
  return prototype;
};

/** A date gets a prototype, not a proxy: `new Date(proxy)` would lose its milliseconds. */
class DateObserver extends Observer implements Observed {
  declare _raw: Date;

  constructor(date: Date) {
    super();
    this._raw = date;
    observers.set(date, this);
    observedPrototype ??= createPrototype();
    if (Object.isExtensible(date)) Object.setPrototypeOf(date, observedPrototype);
  }

  /** Native functions read a date without calling its methods, so reaching it counts as reading it. */
  get _proxy(): Date {
    this._track();
    return this._raw;
  }
}

export const observeDates = (): void => {
  kinds.Date = DateObserver;
};
