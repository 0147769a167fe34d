// The ways in which a row may go on to show another item. Generated code names the one that its list needs, if any.

import { observe, unwrap } from "../reactive/deep.js";
import { byIdentity, shelve, take, type MatchRows, type Row, type RowValues } from "./rows.js";

export type GetKey = (row: RowValues) => unknown;

/** Takes the first of some rows that is left over. Its item can then no longer find it. */
const takeOver = (rows?: Row[]): Row | undefined => {
  for (let row; (row = rows?.pop());) {
    const listed = row._shelf?.get(unwrap(row._raw));
    const position = listed?.lastIndexOf(row) ?? -1;
    if (position >= 0) listed!.splice(position, 1);
    if (take([row])) return row;
  }
};

export const byKey =
  (getKey: GetKey): MatchRows =>
  (block, old, items, from) => {
    const rows = byIdentity(block, old, items);
    const needsKeys = rows.includes(undefined);
    for (const row of old.filter((row) => row._shelf).reverse()) {
      // A row that is asleep has to be read to tell its key.
      if (needsKeys) observe(row._raw);
      if (row.item !== undefined) shelve((block._byKey ??= new Map()), getKey(row), row);
    }
    return rows.map(
      (row, offset) =>
        row ?? takeOver(block._byKey?.get(getKey({ item: observe(items[offset]), index: from + offset }))),
    );
  };

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/** For a list that may hold primitives, which have no identity but their place. */
export const byPlace: MatchRows = (block, old, items, _, isFirst) => {
  const values = items.map(unwrap);
  // A row that is asleep has to be read to tell what it shows.
  const isInPlace = (offset: number): boolean =>
    offset in old && isPrimitive(values[offset]) && isPrimitive(observe(old[offset]._raw));
  // These first, or a row that is edited to equal another would take that one's nodes.
  const stays = values.map((value, offset) => isInPlace(offset) && Object.is(old[offset]._raw, value));
  const moves = (_: unknown, offset: number): boolean => !stays[offset];
  const found = byIdentity(block, old.filter(moves), values.filter(moves)).reverse();
  const rows = stays.map((isKept, offset) => (isKept ? old[offset] : found.pop()));
  // The server's rows are tied to their items, so no primitive takes over another's.
  return rows.map((row, offset) => row ?? (!isFirst && isInPlace(offset) ? takeOver([old[offset]]) : undefined));
};
