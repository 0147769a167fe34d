import { batch } from "./effects.js";

type Method = (...parameters: unknown[]) => unknown;

/** By constructor name, which holds across frames. Instances of other classes are left alone. */
export const kindOf = (value: object): string => Object.getPrototypeOf(value)?.constructor?.name ?? "Object";

/** Whether it is a value that its methods change, and that `intercept` can take. */
export const changesInPlace = (value: unknown): value is object =>
  Object.isExtensible(value) && /^(Date|Map|Set)$/.test(kindOf(value as object));

/**
 * Reports the calls of a value's methods. It gets a prototype and not a proxy, so it stays the same object, and native
 * functions still take it: `new Date(proxy)` would lose its milliseconds.
 *
 * @param onWrite Called just before the change, in the same update.
 */
export const intercept = (value: object, onWrite: () => void, onRead?: () => void): void => {
  const native = Object.getPrototypeOf(value);
  const get = (_: object, key: PropertyKey, receiver: unknown): unknown => {
    const member: Method = Reflect.get(native, key, receiver);
    onRead?.();
    if (!/^(set|add|delete|clear)/.test(String(key)) || !member) return member;
    return (...parameters: unknown[]) =>
      batch(() => {
        onWrite();
        return member.apply(value, parameters);
      });
  };
  Object.setPrototypeOf(value, new Proxy(Object.create(native), { get }));
};
