import { findMarkupMistake } from "../../core/tooling.js";

/** The values that a setting or flag takes. */
export interface Kind {
  /** Completes "must be …". */
  expected: string;
  /** For the help. */
  placeholder: string;
  accepts(value: unknown): boolean;
  /** Says what is wrong with a value that has many parts. It follows the setting's name. */
  explain?(value: unknown): string | undefined;
  fromText(text: string): unknown;
  /** The form in which an accepted value is used, where that differs. */
  toSetting?(value: unknown): unknown;
  /** The value of the flag alone. Without one, the flag needs a value. */
  bare?: unknown;
  choices?: unknown[];
}

export function oneOf(...choices: (string | boolean)[]): Kind {
  const names = choices.map((choice) => JSON.stringify(choice));
  return {
    expected: `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`,
    placeholder: choices.filter((choice) => typeof choice === "string").join("|"),
    accepts: (value) => choices.includes(value as string),
    fromText: (text) => choices.find((choice) => String(choice) === text) ?? text,
    bare: choices.includes(true) || undefined,
    choices,
  };
}

export function matching(pattern: RegExp, expected: string, placeholder: string): Kind {
  const accepts = (value: unknown): boolean => typeof value === "string" && pattern.test(value);
  return { expected, placeholder, accepts, fromText: String };
}

export const SWITCH = oneOf(true, false);
export const PATH = matching(/^[^\0]+$/, "a path", "PATH");

export const PORT: Kind = {
  expected: "a whole number from 0 to 65535",
  placeholder: "NUMBER",
  accepts: (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 65535,
  fromText: (text) => (/^\d+$/.test(text) ? Number(text) : text),
};

const isPagePath = (value: unknown): boolean => typeof value === "string" && /^\/(?![/\\])[^?#]*$/.test(value);

export const PAGE_PATHS: Kind = {
  expected: 'true, false, or paths with no query, such as ["/post/1"] or --prerender /post/1,/post/2',
  placeholder: "PATHS",
  accepts: (value) => typeof value === "boolean" || (Array.isArray(value) && value.every(isPagePath)),
  fromText: (text) => (text.startsWith("/") ? text.split(/,(?=\/)/) : SWITCH.fromText(text)),
  bare: true,
};

export const ROOT_FILES: Kind = {
  expected: 'true, false, or .prism files, such as ["views/list.prism"] or --sealed views/list.prism,views/form.prism',
  placeholder: "FILES",
  accepts: (value) =>
    typeof value === "boolean" ||
    (Array.isArray(value) && value.length > 0 && value.every((path) => PATH.accepts(path) && path.endsWith(".prism"))),
  fromText: (text) => (text.endsWith(".prism") ? text.split(/(?<=\.prism),/) : SWITCH.fromText(text)),
  bare: true,
};

export const ORIGIN: Kind = {
  expected: 'an origin with no path, such as "https://example.com"',
  placeholder: "ORIGIN",
  accepts: (value) => typeof value === "string" && /^https?:\/\/[^/\\?#@\s]+\/?$/i.test(value) && URL.canParse(value),
  fromText: String,
};

const BYTES_IN: Record<string, number> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

function toBytes(value: unknown): number {
  if (typeof value === "number") return value;
  const [, amount, unit] = (typeof value === "string" && /^(\d+(?:\.\d+)?) ?(?:([kmg])i?b|b|)$/i.exec(value)) || [];
  return amount ? Math.round(Number(amount) * (unit ? BYTES_IN[unit.toLowerCase()] : 1)) : NaN;
}

export const BYTES: Kind = {
  expected: 'a number of bytes above 0, or a size such as "25 MB"',
  placeholder: "SIZE",
  accepts: (value) => Number.isSafeInteger(toBytes(value)) && toBytes(value) > 0,
  fromText: String,
  toSetting: toBytes,
};

export const ALLOWED_MARKUP: Kind = {
  expected: `elements with their attributes, as JSON, such as '{"code":{"class":["language-*"]}}'`,
  placeholder: "JSON",
  accepts: (value) => !findMarkupMistake(value),
  explain: findMarkupMistake,
  fromText(text) {
    try {
      return JSON.parse(text);
    } catch {
      return text;
    }
  },
};

const isOrigin = (value: unknown): boolean =>
  typeof value === "string" && /^(http|ws)s?:\/\//.test(value) && URL.canParse(value);

export const PROXY: Kind = {
  expected:
    'path prefixes with their origins, such as { "/api": "http://localhost:4000" } or --proxy /api=http://localhost:4000',
  placeholder: "PREFIX=ORIGIN",
  accepts: (value) =>
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    Object.entries(value).every(([prefix, origin]) => prefix.startsWith("/") && isOrigin(origin)),
  fromText(text) {
    const [, prefix, origin] = /^([^=]*)=(.*)$/.exec(text) ?? [];
    return prefix ? { [prefix]: origin } : text;
  },
};
