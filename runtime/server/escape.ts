/// <reference lib="es2024.string" />
import { toText } from "../shared/text.js";
import { isScriptUrl } from "../shared/url.js";
import { refusePromise } from "./stream/misplaced.js";

/**
 * Counts the values that HTML could not show as they are. A render that leaves it unchanged need not scan its strings
 * a second time to learn whether the browser can read them back.
 */
export let alterations = 0;

const SPECIAL = /[&<"\r\0\ud800-\udfff]/;
const EACH_SPECIAL = new RegExp(SPECIAL, "g");

/** False where a string has a NUL or half a surrogate pair, neither of which survives the trip as text. */
export const survivesHtml = (text: string): boolean => text.isWellFormed() && !text.includes("\0");

const escapeSpecial = (text: string): string => {
  let escaped = "";
  let copied = 0;
  EACH_SPECIAL.lastIndex = 0;
  while (EACH_SPECIAL.test(text)) {
    const index = EACH_SPECIAL.lastIndex - 1;
    const code = text.codePointAt(index)!;
    let entity;
    if (code === 38) entity = "&amp;";
    else if (code === 60) entity = "&lt;";
    else if (code === 34) entity = "&quot;";
    else if (code === 13) entity = "&#13;";
    else if (code === 0) {
      // The parser would drop it from text, and with it perhaps the whole node.
      entity = "\ufffd";
      alterations++;
    } else {
      if (code > 0xffff) EACH_SPECIAL.lastIndex++;
      else alterations++;
      continue;
    }
    escaped = escaped + text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return escaped + text.slice(copied);
};

/** For text and for attribute values in double quotes. */
export const escape = (text: string): string => (SPECIAL.test(text) ? escapeSpecial(text) : text);

export const text = (value: unknown): string =>
  typeof value === "string"
    ? escape(value)
    : typeof value === "number"
      ? `${value}`
      : escape(toText(refusePromise(value)));

/** For a hole in a template literal, where `null` and dates are written as JavaScript writes them. */
export const interpolated = (value: unknown): string =>
  typeof value === "string"
    ? escape(value)
    : typeof value === "number"
      ? `${value}`
      : escape(`${refusePromise(value)}`);

/** For a hole that most likely has the value of an earlier one, whose HTML is at hand. */
export const repeated = (write: typeof text, value: unknown, earlier: unknown, html: string): string =>
  value === earlier && (typeof value === "string" || typeof value === "number") ? html : write(value);

/** HTML has no empty text node, so a comment keeps the place. */
export const optionalText = (value: unknown): string => text(value) || "<!---->";

/** `opening` ends with the attribute's first quote and `closing` starts with its last. `absent` is what is left without it. */
export const attribute = (opening: string, value: unknown, closing = '"', absent = ""): string =>
  value == null ? absent : opening + text(value) + closing;

export const urlAttribute = (opening: string, value: unknown, closing = '"', absent = ""): string => {
  if (value == null) return absent;
  const url = typeof value === "string" ? value : toText(refusePromise(value));
  const first = url.charCodeAt(0);
  if ((first <= 32 || (first | 32) === 106) && isScriptUrl(url)) {
    alterations++;
    return absent;
  }
  return opening + escape(url) + closing;
};

export const rawHtml = (value: unknown): string => `${refusePromise(value) ?? ""}`;

/**
 * Joined strings are a tree until something looks inside, as slicing does. The tree of a long list would outlive the
 * young generation, and collecting it would take longer than the render.
 */
export const flattened = (html: string): string => html[0] + html.slice(1);
