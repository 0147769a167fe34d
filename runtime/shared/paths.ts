import { error } from "../router/outcomes.js";
import { toText } from "./text.js";

/** Half a surrogate pair has no encoding, and would throw. */
const encode = (value: unknown): string => encodeURIComponent(toText(value).replace(/\p{Surrogate}/gu, "\ufffd"));

/** A URL takes "." and ".." for steps, escaped or not. A comma keeps them in the route, and no value gives a bare one. */
const keepInPlace = (path: string): string => path.replace(/(^|\/)\.\.?(?=\/|$)/g, "$&,");

/** A route's parameter, from its part of a path. It throws for a malformed escape. */
export const decodeParameter = (text: string): string =>
  decodeURIComponent(text.replace(/((^|\/)\.\.?),(?=\/|$)/g, "$1"));

/** A value as one segment of a path. */
export const pathSegment = (value: unknown): string => keepInPlace(encode(value));

/** A value for the `*` of a route, which keeps its slashes. Leading ones could turn the path into a host. */
export const pathRest = (value: unknown): string =>
  keepInPlace(
    encode(value)
      .replace(/^(%2F)+/, "")
      .replaceAll("%2F", "/"),
  );

/** Puts `base`, which has no final slash, before a URL that starts at the site's root. */
export const withBase = (url: unknown, base: string): unknown =>
  url != null && /^\/(?![/\\])/.test(`${url}`) ? base + url : url;

/** An address with anything but a number where one belongs names no page. */
const numberFrom = (text: string): number =>
  /^-?\d*\.?\d+(e[-+]?\d+)?$/i.test(text) && isFinite(+text) ? +text : error(404, "Not found");

/** Route parameters as data. One that the matching route lacks is left out, so that its default stands. */
export const fieldsFrom = (
  params: Record<string, string>,
  strings: string[],
  numbers: string[],
): Record<string, string | number> => {
  const fields: Record<string, string | number> = {};
  for (const name in params) {
    if (numbers.includes(name)) fields[name] = numberFrom(params[name]);
    else if (strings.includes(name)) fields[name] = params[name];
  }
  return fields;
};
