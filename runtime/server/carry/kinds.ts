export type Fields = Record<string, unknown>;

/** Asked of every row, and far cheaper than ruling out each other kind. */
const isUsual = (value: object): boolean => value.constructor === Object;

/** An object with an identity. A date counts as a value. */
export const isContainer = (value: unknown): value is object =>
  typeof value === "object" && value !== null && (isUsual(value) || !(value instanceof Date));

export const isCollection = (value: object): value is Map<unknown, unknown> | Set<unknown> =>
  value instanceof Map || value instanceof Set;

/** An object that travels as its fields. */
export const isRecord = (value: unknown): value is Fields =>
  isContainer(value) &&
  (isUsual(value) || (!Array.isArray(value) && !isCollection(value))) &&
  typeof (value as Fields).then !== "function";

/** By the length of its prototype chain, which holds for objects from another realm too. */
export const isPlain = (value: object): boolean => {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
};

export const CONVERSIONS = [Symbol.toPrimitive, "toString", "valueOf"];

/** The first of some methods that an object has as its own, as those from a factory function do. */
export const ownMethodOf = (value: object, keys: PropertyKey[]): PropertyKey | undefined =>
  keys.find((key) => Object.hasOwn(value, key) && typeof Reflect.get(value, key) === "function");

export const CONVERSIONS_AND_JSON = [...CONVERSIONS, "toJSON"];

/** Whether its fields are all that there is to it. */
export const isPlainRecord = (value: unknown): boolean =>
  isRecord(value) && isPlain(value) && !ownMethodOf(value, CONVERSIONS_AND_JSON);

export const isArray = Array.isArray;

export const isIndex = (key: string): boolean => /^\d+$/.test(key);

/** Whether it has one of the members, other than as every object does. */
export const overrides = (value: object, ...keys: PropertyKey[]): boolean =>
  keys.some((key) => {
    let type: object | null = value;
    while (type && !Object.hasOwn(type, key)) type = Object.getPrototypeOf(type);
    return !!type && Object.getPrototypeOf(type) !== null;
  });
