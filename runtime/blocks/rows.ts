import type { Start } from "../hydrate/locate.js";
import { unwrap } from "../reactive/deep.js";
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

/**
 * Finds each item's row, if it has one. The old rows that it leaves over keep their `_shelf`.
 *
 * @param from The index of the first of the items.
 * @param isFirst The old rows are the server's.
 */
export type MatchRows = (
  block: ListBlock,
  old: Row[],
  items: unknown[],
  from: number,
  isFirst: boolean,
) => (Row | undefined)[];

export const shelve = (shelf: Shelf, name: unknown, row: Row): unknown =>
  shelf.get(name)?.push(row) ?? shelf.set(name, [row]);

export const take = (rows?: Row[]): Row | undefined => {
  for (let row; (row = rows?.pop());) {
    if (row._shelf) {
      row._shelf = undefined;
      return row;
    }
  }
};

const openShelf = (block: ListBlock): Shelf => {
  const shelf: Shelf = new Map();
  setTimeout(() => {
    for (const rows of shelf.values())
      for (const row of rows) if (row._shelf && !block._keeper?._keep(row)) dispose(row);
    shelf.clear();
    block._byItem = block._byKey = block._lostFocus = undefined;
  });
  return shelf;
};

/**
 * An item that is listed twice, as it is halfway through a swap, has its oldest row first. So that one is left when
 * the item is listed once again.
 */
export const byIdentity = (block: ListBlock, old: Row[], items: unknown[]): (Row | undefined)[] => {
  for (const row of [...old].reverse()) {
    row._shelf = block._byItem ??= openShelf(block);
    shelve(row._shelf, unwrap(row._raw), row);
  }
  return items.map(unwrap).map((raw) => take(block._byItem?.get(raw) ?? block._keeper?._find(raw)));
};
