import type { Span } from "../parse/ast.js";

// Generated code is built as plain strings. Text from the file is put in as a placeholder, which `expand` replaces
// while it writes the source map. A NUL marks them: no file may hold one, and `quote` escapes those in strings.

/** Stands for a piece of the file. */
export const copy = ({ start, end }: Span): string => (start < end ? `\0${start}-${end}\0` : "");

/** Says that the code after it comes from this place in the file. */
export const origin = ({ start }: Span): string => `\0${start}\0`;

export const quote = (text: string): string => JSON.stringify(text);

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

export const member = (object: string, key: string, isOptional = false): string =>
  IDENTIFIER.test(key)
    ? `${object}${isOptional ? "?." : "."}${key}`
    : `${object}${isOptional ? "?." : ""}[${quote(key)}]`;

/** A key of an object literal. A plain `__proto__` would set the prototype. */
export const propertyKey = (key: string): string =>
  key === "__proto__" ? `[${quote(key)}]` : IDENTIFIER.test(key) ? key : quote(key);

/** An object literal of the entries that have a value. */
export function objectLiteral(entries: Record<string, string | number | boolean | undefined>): string {
  let text = "";
  for (const key in entries) {
    const value = entries[key];
    if (value !== undefined && value !== false && value !== "") text += `${text && ", "}${propertyKey(key)}: ${value}`;
  }
  return `{ ${text} }`;
}

/** Leaves out the absent arguments at the end. */
export function call(callee: string, ...values: (string | undefined | false)[]): string {
  let text = "";
  for (let index = values.length - 1; index >= 0; index--) {
    text = text ? `${values[index] || "undefined"}, ${text}` : values[index] || "";
  }
  return `${callee}(${text})`;
}

/** `join` would copy the text once for each block that it lies in. */
export function lines(statements: (string | undefined | false)[]): string {
  let text = "";
  for (const statement of statements) if (statement) text = text ? `${text}\n${statement}` : statement;
  return text;
}

export interface Edit extends Span {
  text: string;
}

/** A piece of the file with some parts of it replaced. */
export function edited({ start, end }: Span, edits: Edit[]): string {
  let text = "";
  let at = start;
  // Of those that start together, an insertion goes first and then the longest.
  const reach = (edit: Edit): number => (edit.start === edit.end ? end + 1 : edit.end);
  for (const edit of edits.toSorted((left, right) => left.start - right.start || reach(right) - reach(left))) {
    // It lies within one that has been made.
    if (edit.start < at) continue;
    text += copy({ start: at, end: edit.start }) + (edit.text && origin(edit) + edit.text);
    at = edit.end;
  }
  return text + copy({ start: at, end });
}
