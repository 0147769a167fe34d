const copy = (value: unknown, copies: Map<unknown, unknown>): unknown => {
  if (typeof value != "object" || !value) return value;
  if (copies.has(value)) return copies.get(value);

  const remember = <Copy>(created: Copy): Copy => {
    copies.set(value, created);
    return created;
  };
  if (value instanceof Date) return remember(new Date(+value));
  if (value instanceof Map) {
    const map = remember(new Map());
    value.forEach((item, key) => map.set(copy(key, copies), copy(item, copies)));
    return map;
  }
  if (value instanceof Set) {
    const set = remember(new Set());
    value.forEach((item) => set.add(copy(item, copies)));
    return set;
  }
  const isArray = Array.isArray(value);
  const prototype = Object.getPrototypeOf(value);
  // Instances of other classes are never observed, so they are fit for use as they are.
  if (!isArray && prototype && Object.getPrototypeOf(prototype)) return value;

  const result = remember(isArray ? Array(value.length) : {});
  for (const [key, item] of Object.entries(value)) {
    // Defined rather than assigned, so that a key named `__proto__` stays a key.
    Object.defineProperty(result, key, {
      value: copy(item, copies),
      configurable: true,
      enumerable: true,
      writable: true,
    });
  }
  return result;
};

/** A plain deep copy of reactive data, fit for `structuredClone`. */
export const snapshot = <Value>(value: Value): Value => copy(value, new Map()) as Value;
