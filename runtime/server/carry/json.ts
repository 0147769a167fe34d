import { Tag } from "../../shared/carried-format.js";

export const tagged = (tag: number, ...parts: (string | number)[]): string => taggedList(tag, parts);

export const taggedList = (tag: number, parts: (string | number)[]): string =>
  parts.length ? `[${tag},${parts.join()}]` : `[${tag}]`;

export const UNDEFINED = `[${Tag.undefined}]`;
export const HOLE = `[${Tag.hole}]`;

const ESCAPES: Record<string, string> = { "&": "\\u0026", "'": "\\u0027", "<": "\\u003c", ">": "\\u003e" };

/** Safe as it is, both in an attribute in single quotes and in a comment. */
export const quote = (text: string): string => JSON.stringify(text).replace(/[&'<>]/g, (special) => ESCAPES[special]);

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
    case "object": {
      if (value === null) return "null";
      const time = (value as Date).getTime();
      return Number.isNaN(time) ? tagged(Tag.date) : tagged(Tag.date, time);
    }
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
