import { toText } from "./text.js";

/** A value as one segment of a path. Half a surrogate pair has no encoding, and would throw. */
export const pathSegment = (value: unknown): string => encodeURIComponent(toText(value).replace(/\p{Surrogate}/gu, "\ufffd"));

/** A value for the `*` of a route, which keeps its slashes. Leading ones could turn the path into a host. */
export const pathRest = (value: unknown): string => pathSegment(value).replace(/^(%2F)+/, "").replaceAll("%2F", "/");

/** Puts `base`, which has no final slash, before a URL that starts at the site's root. */
export const withBase = (url: unknown, base: string): unknown => (url != null && /^\/(?![/\\])/.test(`${url}`) ? base + url : url);
