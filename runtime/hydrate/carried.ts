import type { Fields } from "../reactive/observer.js";
import { FINGERPRINT_LENGTH } from "../shared/fingerprint.js";

/** Makes a value of what follows a tag. `Number` and `BigInt` read an array of one string as that string. */
export type Reviver = (parts: never) => unknown;

/** By `Tag` of the carried format. A component adds those for instances, if its data can hold one. */
export const plainRevivers: Reviver[] = [
  (items) => items,
  () => {},
  Number,
  BigInt,
  (parts) => new Date(parts[0]),
  (entries) => new Map(entries),
  (members) => new Set(members),
];

/** `JSON.parse` makes `__proto__` an own key, and only existing keys are assigned here, so no prototype is reached. */
export const revive = (value: unknown, revivers: Record<number, Reviver>): unknown => {
  if (typeof value == "object")
    for (const key in value) (value as Fields)[key] = revive((value as Fields)[key], revivers);
  return value instanceof Array ? revivers[value.shift()](value as never) : value;
};

/** The carried data of a component whose fields are all primitive, as far as its type says. */
export const carriedValues = (element: Element): Fields =>
  revive(JSON.parse(element.getAttribute("ssr")?.slice(FINGERPRINT_LENGTH) || "{}"), plainRevivers) as Fields;

/** For a component that reads no data. */
export const nothingCarried = (): Fields => ({});
