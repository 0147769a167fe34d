import { toText } from "./text.js";

/** A value as one segment of a path. Half a surrogate pair has no encoding, and would throw. */
export const pathSegment = (value: unknown): string =>
  encodeURIComponent(toText(value).replace(/\p{Surrogate}/gu, "\ufffd"));

/** A value for the `*` of a route, which keeps its slashes. Leading ones could turn the path into a host. */
export const pathRest = (value: unknown): string =>
  pathSegment(value)
    .replace(/^(%2F)+/, "")
    .replaceAll("%2F", "/");

/** Puts `base`, which has no final slash, before a URL that starts at the site's root. */
export const withBase = (url: unknown, base: string): unknown =>
  url != null && /^\/(?![/\\])/.test(`${url}`) ? base + url : url;

/** Route parameters as data. One that the matching route lacks is left out, so that its default stands. */
export const fieldsFrom = (
  params: Record<string, string>,
  strings: string[],
  numbers: string[],
): Record<string, string | number> => {
  const fields: Record<string, string | number> = {};
  for (const name in params) {
    if (numbers.includes(name)) fields[name] = +params[name];
    else if (strings.includes(name)) fields[name] = params[name];
  }
  return fields;
};
