import type { Fields } from "../reactive/observer.js";

/** Keeps the place of a key whose value the markup holds. */
export const HOLE = {};

export const isMissing = (data: Fields, key: PropertyKey): boolean => !(key in data) || data[key] === HOLE;

/**
 * Takes a value from the markup, unless it was carried: the server carries any that the markup would get wrong.
 * It spells `isMissing` out, as a leaf has no other use for that.
 */
export const fill = (data: Fields | undefined, key: PropertyKey, value: unknown): void => {
  if (data && (!(key in data) || data[key] === HOLE)) data[key] = value;
};

/** For a value that may be absent, in which case the markup shows nothing. */
export const fillIfShown = (
  data: Fields | undefined,
  key: PropertyKey,
  text: string | null | undefined,
  parse: (text: string) => unknown = String,
): void => {
  if (text) fill(data, key, parse(text));
};

export const parseNumber = (text: string): number => +text;
export const parseBoolean = (text: string): boolean => text == "true";
export const parseDate = (text: string): Date => new Date(text);

/** Text that is not an integer means that the value was carried, so the result goes unused. */
export const parseBigInt = (text: string): unknown => /^-?\d+$/.test(text) && BigInt(text);

/** For a value of unknown type. The server carries a string that looks like something else. */
export const parseAny = (text: string): unknown => {
  if (`${+text}` == text) return +text;
  if (text == "true") return true;
  return text == "false" ? false : text;
};
