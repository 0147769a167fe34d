import type { Fields } from "../reactive/observer.js";

/** Makes a value of what follows a tag. The first of those parts also comes on its own. */
export type Reviver = (first: never, parts: never[]) => unknown;

/** In the order of `Tag` in the carried format. */
export const plainRevivers: Reviver[] = [
  (_, items) => items,
  () => {},
  Number,
  BigInt,
  (time) => new Date(time),
  (_, entries) => new Map(entries),
  (_, members) => new Set(members),
];

/** `JSON.parse` makes `__proto__` an own key, and only existing keys are assigned here, so no prototype is reached. */
export const revive = (value: unknown, revivers: Reviver[]): unknown => {
  if (typeof value == "object") for (const key in value) (value as Fields)[key] = revive((value as Fields)[key], revivers);
  return Array.isArray(value) ? revivers[value.shift()](value[0] as never, value as never[]) : value;
};

/** The carried data of a component whose fields are all primitive, as far as its type says. */
export const carriedValues = (element: Element): Fields =>
  revive(JSON.parse(element.getAttribute("ssr") || "{}"), plainRevivers) as Fields;

/** For a component that reads no data. */
export const nothingCarried = (): Fields => ({});
