import type { Start } from "../hydrate/locate.js";
import { observe, unwrap } from "../reactive/deep.js";
import type { Scope } from "../reactive/effects.js";
import { dispose } from "../reactive/scopes.js";

/** What a loop's variables are read from. When either changes, the row's effects run again. */
export interface RowValues {
  item?: unknown;
  index: number;
}

/** Rows by item or by key, with the one to take first at the end. One that has been taken may still be listed. */
export type Shelf = Map<unknown, Row[]>;

export interface Row extends Scope, RowValues {
  /** The row's one element, or the marker that opens it. */
  _node: ChildNode;
  /** The item without its proxy: the row's identity. */
  _raw?: unknown;
  /** For a row that is asleep. It says whether the markup could be read. */
  _bind?: BindRow;
  /** Set while the row has no place in its list, and may yet get one. */
  _shelf?: Shelf;
  /** It has left the page, and its effects are paused. */
  _isAway?: boolean;
}

export interface ListBlock extends Scope {
  /** Code moves an item in several writes, so a row that loses its place is kept until the task ends. */
  _byItem?: Shelf;
  _byKey?: Shelf;
  /** What had the focus in such a row. */
  _lostFocus?: HTMLElement | null;
  /** Holds rows that have left and could not be made again, for as long as their items live. */
  _keeper?: { _keep(row: Row): unknown; _find(raw: unknown): Row[] | undefined };
}

export type BindRow = (start: Start, row: Row, unread?: Record<PropertyKey, unknown>) => unknown;
export type GetKey = (row: RowValues) => unknown;

export const shelve = (shelf: Shelf, name: unknown, row: Row): unknown =>
  shelf.get(name)?.push(row) ?? shelf.set(name, [row]);

const take = (rows: Row[] = [], fits?: (row: Row) => boolean): Row | undefined => {
  for (let row; (row = rows.pop());) {
    if (row._shelf && fits?.(row) != false) {
      row._shelf = undefined;
      return row;
    }
  }
};

const setAside = (block: ListBlock, row: Row): void => {
  if (!block._byItem) {
    setTimeout(() => {
      for (const rows of block._byItem!.values())
        for (const left of rows) if (left._shelf && !block._keeper?._keep(left)) dispose(left);
      block._byItem!.clear();
      block._byItem = block._byKey = block._lostFocus = undefined;
    });
  }
  row._shelf = block._byItem ??= new Map();
  shelve(row._shelf, unwrap(row._raw), row);
};

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

/**
 * Finds each item's row: by identity, and failing that by key. The old rows that it leaves over keep their `_shelf`.
 * An item that is listed twice, as it is halfway through a swap, has its oldest row first. So that one is left when
 * the item is listed once again.
 *
 * @param from The index of the first of the items.
 * @param isFirst The server's rows are tied to their items, so no primitive takes over another's.
 */
export const match = (
  block: ListBlock,
  old: Row[],
  items: unknown[],
  from: number,
  getKey: GetKey | undefined,
  isFirst: boolean,
): (Row | undefined)[] => {
  // A primitive has no identity but its place. A row that is asleep has to be read to tell what it shows.
  const isInPlaceOf = (item: unknown, row?: Row): boolean =>
    !getKey && !!row && isPrimitive(item) && isPrimitive(observe(row._raw));

  // Places first, or a row that is edited to equal another would take that one's nodes.
  const rows = items.map((item, offset) => {
    const row = old[offset];
    return isInPlaceOf(item, row) && Object.is(row._raw, item) ? row : undefined;
  });
  for (let offset = old.length; offset--;) if (!rows[offset]) setAside(block, old[offset]);

  items.forEach((item, offset) => {
    const raw = unwrap(item);
    rows[offset] ??= take(block._byItem?.get(raw) ?? block._keeper?._find(raw), (row) =>
      Object.is(unwrap(row._raw), raw),
    );
  });

  if (getKey) {
    const needsKeys = rows.includes(undefined);
    for (const row of old.filter((row) => row._shelf).reverse()) {
      if (needsKeys) observe(row._raw);
      if (row.item !== undefined) shelve((block._byKey ??= new Map()), getKey(row), row);
    }
  }
  items.forEach((item, offset) => {
    if (getKey) rows[offset] ??= take(block._byKey?.get(getKey({ item: observe(item), index: from + offset })));
    else if (!isFirst && isInPlaceOf(item, old[offset])) rows[offset] ??= take([old[offset]]);
  });
  return rows;
};
