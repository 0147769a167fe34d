import type { Rewrite } from "../lightning.js";

/** What is printed. `start` is the offset of the item that it was made from. */
export type Node = Property | Rule;

export interface Property {
  kind: "property";
  start: number;
  name: string;
  value: string;
}

export interface Rule {
  /** A `group` holds style rules, as a `scope` does. Nothing is known of what any `other` holds. */
  kind: "style" | "group" | "scope" | "other";
  start: number;
  head: string;
  /** Absent where the rule ends with a semicolon. */
  body?: Node[];
}

export interface Lowering {
  minify: boolean;
  /** For browsers that have everything. */
  shorten: Rewrite;
  /** For the project's browsers. Absent where it names none. */
  lower?: Rewrite;
}

/** Keeps a fallback from every browser that passes all of the tests, and so can read the original. */
export function unlessSupported(tests: string[], start: number, body: Node[]): Rule {
  const unique = [...new Set(tests)];
  const condition = unique.length > 1 ? `(${unique.join(" and ")})` : unique[0];
  return { kind: "group", start, head: `@supports not ${condition}`, body };
}

export const isFallback = ({ head }: Rule): boolean => head.startsWith("@supports not ");
