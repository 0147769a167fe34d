import { isCollection, isPlain } from "../carry/kinds.js";
import { withDefaults, type Data } from "../component.js";

/** Registered, because a page's bundle and the handler may each have a copy of this module. */
const STAND_IN = Symbol.for("prism-sfc.stand-in");

/** Gives the settled form of a value, or throws while there is none yet. */
type Read = (value: unknown) => unknown;

/** A field that is worked out by the first read that does not throw, and is an ordinary field from then on. */
export const defineLazily = (holder: object, key: PropertyKey, compute: () => unknown): void => {
  const set = (value: unknown): void => void Object.defineProperty(holder, key, { value, writable: true });
  const get = (): unknown => {
    const value = compute();
    // It may stand for a rejection, which the next `#try` must get too.
    if (value !== undefined) set(value);
    return value;
  };
  Object.defineProperty(holder, key, { get, set, enumerable: true, configurable: true });
};

/** Made apart from its content, because the stand-ins of a cycle hold each other. */
export const emptyStandIn = (original: object): object => {
  if (Array.isArray(original)) return new Array(original.length);
  if (isCollection(original)) return original instanceof Map ? new Map() : new Set();
  return Object.create(Object.getPrototypeOf(original), { [STAND_IN]: { value: true } });
};

export const fillStandIn = (standIn: object, original: object, read: Read): void => {
  if (isCollection(original)) return fillCollection(standIn as typeof original, original, read);
  for (const key of Reflect.ownKeys(original)) {
    const field = Object.getOwnPropertyDescriptor(original, key)!;
    const { get, value } = field;
    if (field.enumerable && get) {
      // A getter may start a query, so it runs once, however often its promise has to be asked.
      let result: [unknown] | undefined;
      defineLazily(standIn, key, () => read((result ??= [get.call(standIn)])[0]));
    } else if (field.enumerable && typeof value === "object") defineLazily(standIn, key, () => read(value));
    else Object.defineProperty(standIn, key, field);
  }
};

/** A collection's entries cannot be getters, so every use of it waits for all of them. */
const fillCollection = (standIn: Map<unknown, unknown> | Set<unknown>, original: typeof standIn, read: Read): void => {
  const methods = Reflect.ownKeys(Object.getPrototypeOf(standIn));
  const fill = (): void => {
    const entries = Array.from(original.entries(), ([key, member]) => [read(key), read(member)]);
    for (const method of methods) Reflect.deleteProperty(standIn, method);
    for (const [key, member] of entries) {
      if (standIn instanceof Map) standIn.set(key, member);
      else standIn.add(member);
    }
  };
  for (const method of methods) {
    Object.defineProperty(standIn, method, { configurable: true, get: () => (fill(), Reflect.get(standIn, method)) });
  }
};

/** `withDefaults`, but a field is not waited for until it is read. */
export const withLazyDefaults = (given: Data | null | undefined, defaults: Data): Data => {
  if (!given?.[STAND_IN as never]) return withDefaults(given, defaults);
  const data: Data = isPlain(given) ? {} : Object.create(given);
  for (const name of new Set([...Object.keys(given), ...Object.keys(defaults)])) {
    defineLazily(data, name, () =>
      given[name] === undefined && Object.hasOwn(defaults, name) ? defaults[name] : given[name],
    );
  }
  return data;
};
