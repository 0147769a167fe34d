import type { Fields } from "../reactive/observer.js";

/** A map counts as its keys and values in turn. */
const stepInto = (value: unknown, key: unknown): unknown => {
  const isMap = value instanceof Map;
  const holder = isMap || value instanceof Set ? [...value].flat(+isMap) : value;
  return (holder as Fields | undefined)?.[key as string];
};

/** The value at a path of the carried format, whose first step picks one of the roots. */
export const follow = (roots: unknown[], steps: unknown[]): unknown => steps.reduce(stepInto, roots);
