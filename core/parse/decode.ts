import type { Problem } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/parse.js";
import type { Span } from "./ast.js";

const MAX_BYTES = 2 * 1024 * 1024;

export interface Decoded {
  /** With a problem, this serves only to show the place. */
  source: string;
  problem?: { problem: Problem; at: Span };
}

/** Turns a file as it was saved into the text that every offset refers to: no byte-order mark, and LF line ends. */
export function decode(input: string | Uint8Array): Decoded {
  if (isTooLarge(input)) return refuse("", problems.fileTooLarge());
  if (typeof input === "string") return checkText(normalise(input));
  if (isUtf32(input)) return refuse("", problems.unsupportedEncoding("UTF-32"));
  const encoding = markedEncoding(input);
  try {
    return check(normalise(new TextDecoder(encoding, { fatal: true }).decode(input)));
  } catch {
    const source = normalise(new TextDecoder(encoding).decode(input));
    if (isMisreadUtf16(source)) return check(source);
    return refuse(source, problems.invalidEncoding(encoding.toUpperCase()), source.indexOf("\ufffd"));
  }
}

/** A style sheet may be of any size, and a browser reads on past bytes that make no sense. */
export function decodeSheet(input: string | Uint8Array): string {
  return normalise(typeof input === "string" ? input : new TextDecoder(markedEncoding(input)).decode(input));
}

function isTooLarge(input: string | Uint8Array): boolean {
  if (input.length > MAX_BYTES) return true;
  // A UTF-16 unit is at most three bytes of UTF-8, so most strings need no counting.
  return typeof input === "string" && input.length * 3 > MAX_BYTES && isTooLarge(new TextEncoder().encode(input));
}

function isUtf32(bytes: Uint8Array): boolean {
  return ["255,254,0,0", "0,0,254,255"].includes(bytes.subarray(0, 4).join());
}

function markedEncoding([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

function normalise(text: string): string {
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

/** Read as UTF-8, the ASCII that starts a UTF-16 file has a NUL beside each character. */
function isMisreadUtf16(source: string): boolean {
  return /^\ufffd{0,2}\0?(?:[^\0]\0){2}/.test(source);
}

function check(source: string): Decoded {
  if (isMisreadUtf16(source)) return refuse("", problems.unsupportedEncoding("UTF-16 that was read as UTF-8"));
  const nul = source.indexOf("\0");
  return nul < 0 ? { source } : refuse(source, problems.nulCharacter(), nul);
}

/** Whoever decoded the text put U+FFFD in place of any bytes that made no sense. */
function checkText(source: string): Decoded {
  const checked = check(source);
  const lost = source.indexOf("\ufffd");
  return checked.problem || lost < 0 ? checked : refuse(source, problems.replacementCharacter(), lost);
}

function refuse(source: string, problem: Problem, start = 0): Decoded {
  return { source, problem: { problem, at: { start, end: start + 1 } } };
}
