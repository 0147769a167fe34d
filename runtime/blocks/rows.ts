import type { Start } from "../hydrate/locate.js";
import { observe, unwrap } from "../reactive/deep.js";
import type { Scope } from "../reactive/effects.js";
import { endOf, nodesUntil } from "./markers.js";

/** What a loop's variables are read from. When either changes, the row's effects run again. */
export interface RowValues {
  item?: unknown;
  index: number;
}

/**
 * What a list remembers until the task ends, because code moves an item in several writes: by item and by key, the row
 * that was last made for it or that last left.
 */
export type RecentRows = Map<unknown, Row>;

export interface Row extends Scope, RowValues {
  /** The row's one element, or the marker that opens it. */
  _node: ChildNode;
  /** The item without its proxy: the row's identity. */
  _raw?: unknown;
  /** For a row that is asleep. It says whether the markup could be read. */
  _bind?: BindRow;
  /** Set while the row has left its list and may yet return. */
  _waitsIn?: RecentRows;
}

export interface ListBlock extends Scope {
  /** Holds rows that have left and could not be made again, for as long as their items live. */
  _keeper?: { _keep(row: Row): unknown; _find(raw: unknown): Row | undefined };
}

export type BindRow = (start: Start, row: Row, unread?: Record<PropertyKey, unknown>) => unknown;
export type KeyOf = (raw: unknown, index: number) => unknown;

export const nodesOf = ({ _node }: Row): ChildNode[] =>
  _node.nodeType == 1 ? [_node] : nodesUntil(_node, endOf(_node).nextSibling);

export const showsItem = ({ _raw }: Row, item: unknown): boolean => _raw === item || _raw === unwrap(item);

export const showsAll = (rows: Row[], items: unknown[]): boolean =>
  rows.length == items.length && rows.every((row, index) => showsItem(row, items[index]));

/** Finds each item's row: in its place, by identity, and failing that by key. What stays in `spare` has no item. */
export const match = (items: unknown[], from: number, spare: Set<Row>, keyOf: KeyOf): (Row | undefined)[] => {
  // Places first, or a row that is edited to equal another would take that one's nodes.
  const rows = [...spare].slice(0, items.length).map((row, offset) => {
    const raw = items[offset];
    // A primitive may take over the row in its place, and one that is asleep has to be read to tell.
    if (Object(raw) !== raw) observe(row._raw);
    return row._raw === raw && spare.delete(row) ? row : undefined;
  });
  for (const identify of [(raw: unknown) => raw, keyOf]) {
    let candidates: Map<unknown, Row>;
    items.forEach((raw, offset) => {
      if (!rows[offset] && spare.size) {
        candidates ??= new Map([...spare].map((row) => [identify(row._raw, row.index), row]));
        const row = candidates.get(identify(unwrap(raw), from + offset))!;
        if (spare.delete(row)) rows[offset] = row;
      }
    });
  }
  return rows;
};

/** The nodes between a list's markers, each with its position. */
export type Places = Map<Node, number>;

/** A row's first node, or the wrapper that other code has put around it. */
export const outerNodeOf = (row: Row, places: Places): ChildNode => {
  let node: Node | null = row._node;
  while (node && !places.has(node)) node = node.previousSibling || node.nextSibling ? null : node.parentNode;
  return (node as ChildNode | null) ?? row._node;
};

/** All that moves or leaves with a row. */
export const outerNodesOf = (row: Row, places: Places): ChildNode[] =>
  row._node.nodeType == 1 ? [outerNodeOf(row, places)] : nodesOf(row);
