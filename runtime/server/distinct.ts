// A sealed build takes a few things for granted of the data, and ships no code for where they fail. Every render checks.

import { hasRepeats, isObject } from "./repeats.js";
import { hasWarnedOf, warn } from "./warn.js";

/** The keys that lead down from the data. `null` stands for every item. */
type Path = (string | null)[];

export interface Assumed {
  /** The places of objects that code changes, each with those of others that are not the same ones. */
  apart: [changed: Path[], others: Path[]][];
  /** Values that go to code which could change them, were they not the primitives that they are declared to be. */
  primitives: Path[];
  /** Where rows show the clock or the like. Their objects are in no other place. */
  unshared?: {
    rows: Path[];
    /** Those of the rows' objects that may be among each other. */
    known: Path[];
    apart: Path[];
  };
}

/** For a list whose rows wake apart from each other. `place` names it. */
export const warnOfRepeats = (items: readonly unknown[], place: string): void => {
  if (hasWarnedOf(place) || !hasRepeats(items)) return;
  const firstRows = new Map<unknown, number>();
  for (const [row, item] of items.entries()) {
    if (firstRows.has(item))
      return warn(
        place,
        `repeated-item: Rows ${firstRows.get(item)} and ${row} of ${place} are the same object. ` +
          "In a sealed build, a write in one of them does not show in the other.\n" +
          "Give each row an object of its own, or put @Open on the row's component.",
      );
    if (isObject(item)) firstRows.set(item, row);
  }
};

const visitAt = (value: unknown, path: Path, depth: number, visit: (found: object) => void): void => {
  if (!isObject(value)) return;
  if (depth == path.length) return visit(value);
  const key = path[depth];
  if (key !== null) return visitAt(value[key], path, depth + 1, visit);
  const items = Array.isArray(value)
    ? value
    : value instanceof Map || value instanceof Set
      ? value.values()
      : Object.values(value);
  for (const item of items) visitAt(item, path, depth + 1, visit);
};

const textOf = (path: Path): string => `data${path.map((key) => (key === null ? "[]" : `.${key}`)).join("")}`;

/** Names the first object at one of `paths` that is also at one of `others`, or with `mayRepeat` false at two of `paths`. */
const findShared = (data: unknown, paths: Path[], others: Path[], mayRepeat = true): string | undefined => {
  const places = new Map<object, Path>();
  let shared: string | undefined;
  for (const path of others) visitAt(data, path, 0, (found) => places.set(found, path));
  for (const path of places.size || !mayRepeat ? paths : []) {
    visitAt(data, path, 0, (found) => {
      const other = places.get(found);
      if (other) shared ??= `${textOf(path)} and ${other === path ? "that of another row" : textOf(other)}`;
      else if (!mayRepeat) places.set(found, path);
    });
  }
  return shared;
};

export const checkAssumed = (data: unknown, tag: string, { apart, primitives, unshared }: Assumed): void => {
  for (const path of primitives) {
    visitAt(data, path, 0, () => {
      const place = `${textOf(path)} of <${tag}>`;
      warn(
        place,
        `object-as-primitive: ${place} is declared to be a primitive, but is an object. It goes to code that could change it, ` +
          "and a sealed build would not show that.\nDeclare its real type, or convert it on the server.",
      );
    });
  }
  for (const [changed, others] of apart) {
    const place = findShared(data, changed, others);
    if (!place) continue;
    warn(
      place + tag,
      `shared-object: ${place} of <${tag}> are the same object, though their types do not fit each other. ` +
        "In a sealed build, a change to the first may not show where the second is read.\n" +
        "Declare both with one type, or give one of them a copy.",
    );
  }
  const rowsOfTag = `the rows of <${tag}>`;
  if (!unshared || hasWarnedOf(rowsOfTag)) return;
  const { rows, known, apart: others } = unshared;
  const place = findShared(data, known, others) ?? findShared(data, rows, [...known, ...others], false);
  if (!place) return;
  warn(
    rowsOfTag,
    `shared-by-row: ${place} of <${tag}> are the same object, and the rows show something that may differ in the browser, ` +
      "such as the clock. An open build would wake those rows together. In a sealed one each keeps the server's text " +
      "until it is used, and has a Date of its own.\n" +
      "Give each row a copy, work the text out on the server, or put @Open on this component.",
  );
};
