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

export const isPlainRecord = (value: unknown): boolean => isRecord(value) && isPlain(value);

export const isArray = Array.isArray;

/** Whether it has one of the members, other than as every object does. */
export const overrides = (value: object, ...keys: PropertyKey[]): boolean =>
  keys.some((key) => {
    let type: object | null = value;
    while (type && !Object.hasOwn(type, key)) type = Object.getPrototypeOf(type);
    return !!type && Object.getPrototypeOf(type) !== null;
  });
