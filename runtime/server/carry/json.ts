import { Tag } from "../../shared/carried-format.js";

export const tagged = (tag: number, ...parts: (string | number)[]): string => taggedList(tag, parts);

export const taggedList = (tag: number, parts: (string | number)[]): string =>
  parts.length ? `[${tag},${parts.join()}]` : `[${tag}]`;

export const UNDEFINED = `[${Tag.undefined}]`;
export const HOLE = `[${Tag.hole}]`;

const ESCAPES: Record<string, string> = {
  "&": "\\u0026",
  "'": "\\u0027",
  "<": "\\u003c",
  ">": "\\u003e",
  '"': '\\"',
  "\n": "\\n",
};

// eslint-disable-next-line no-control-regex -- JSON escapes them
const SPECIAL = /[\0-\x1f"&'<>\\\ud800-\udfff]/g;

/** Safe as it is, both in an attribute in single quotes and in a comment. */
export const quote = (text: string): string => {
  let json = '"';
  let copied = 0;
  SPECIAL.lastIndex = 0;
  while (SPECIAL.test(text)) {
    const index = SPECIAL.lastIndex - 1;
    if (text.codePointAt(index)! > 0xffff) {
      SPECIAL.lastIndex++;
      continue;
    }
    json = json + text.slice(copied, index) + (ESCAPES[text[index]] ?? JSON.stringify(text[index]).slice(1, -1));
    copied = index + 1;
  }
  return json + (copied ? text.slice(copied) : text) + '"';
};

const BEFORE_TIME = `[${Tag.date},`;
const LOW_DIGITS = 7;

/** V8 prints two small integers in less than half the time of one that needs over 32 bits. */
const dateJson = (time: number): string => {
  if (Number.isNaN(time)) return tagged(Tag.date);
  if (time < 2 ** 31) return BEFORE_TIME + time + "]";
  const high = Math.floor(time / 10 ** LOW_DIGITS) | 0;
  const low = (time - high * 10 ** LOW_DIGITS) | 0;
  return BEFORE_TIME + high + `${low}`.padStart(LOW_DIGITS, "0") + "]";
};

/** Nothing for a function or a symbol. */
export const scalarJson = (value: unknown): string | undefined => {
  switch (typeof value) {
    case "string":
      return quote(value);
    case "number":
      if (Object.is(value, -0)) return tagged(Tag.number, '"-0"');
      return Number.isFinite(value) ? `${value}` : tagged(Tag.number, `"${value}"`);
    case "boolean":
      return `${value}`;
    case "bigint":
      return tagged(Tag.bigint, `"${value}"`);
    case "undefined":
      return UNDEFINED;
    case "object":
      return value === null ? "null" : dateJson((value as Date).getTime());
  }
};

/** An object of the keys for which `encode` gives anything. */
export const objectJson = (keys: Iterable<string>, encode: (key: string) => string | undefined): string => {
  const entries = [...keys].flatMap((key) => {
    const json = encode(key);
    return json ? `${quote(key)}:${json}` : [];
  });
  return `{${entries.join()}}`;
};
