import type { Fields } from "../reactive/observer.js";
import { giveUp } from "./unreadable.js";

/** Keeps the place of a key whose value the markup holds. */
export const HOLE = {};

export const isMissing = (data: Fields, key: PropertyKey): boolean => !(key in data) || data[key] === HOLE;

/** Takes a value from the markup, unless it was carried: the server carries any that the markup would get wrong. */
export const fill = (data: Fields | undefined, key: PropertyKey, value: unknown): void => {
  if (data && isMissing(data, key)) data[key] = value;
};

/** Gives `undefined` for a text that the server would not have written. */
type Parse = (text: string) => unknown;

/** `fill`, from a text or an attribute that shows the value between two static texts. */
export const fillFromText = (
  data: Fields | undefined,
  key: PropertyKey,
  text: string | null,
  parse: Parse = String,
  prefix = "",
  suffix = "",
): void => {
  if (!data || !isMissing(data, key)) return;
  const inner = text?.slice(prefix.length, text.length - suffix.length);
  data[key] = prefix + inner + suffix == text ? parse(inner!) : undefined;
  if (data[key] === undefined) giveUp();
};

/** For a value that may be absent, in which case the markup shows nothing. */
export const fillIfShown: typeof fillFromText = (data, key, text, parse, prefix = "", suffix = "") => {
  if (text != null && text != prefix + suffix) fillFromText(data, key, text, parse, prefix, suffix);
};

export const parseNumber: Parse = (text) => (`${+text}` == text ? +text : undefined);

export const parseBoolean: Parse = (text) => (/^(true|false)$/.test(text) ? text == "true" : undefined);

export const parseDate: Parse = (text) => (new Date(text).toJSON() == text ? new Date(text) : undefined);

export const parseBigInt: Parse = (text) => (/^-?\d+$/.test(text) ? BigInt(text) : undefined);

/** For a value of unknown type. The server carries a string that looks like something else. */
export const parseAny: Parse = (text) => parseNumber(text) ?? parseBoolean(text) ?? text;
