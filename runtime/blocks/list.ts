import type { Template } from "../element/template.js";
import type { ArrayObserver } from "../reactive/arrays.js";
import { OBSERVER, observe, unwrap, type MaybeObserved } from "../reactive/deep.js";
import { effect, runAll, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose } from "../reactive/scopes.js";
import { detach, endOf, nodesUntil } from "./markers.js";

/** What a loop's variables are read from. When either changes, the row's effects run again. */
export interface RowValues {
  item?: unknown;
  index: number;
}

export interface Row extends Scope, RowValues {
  /** The row's one element, or the marker that opens it. */
  _node: ChildNode;
  /** The item without its proxy: the row's identity. */
  _raw?: unknown;
  /** For a row that is asleep. */
  _bind?: BindRow;
}

export type BindRow = (first: Node, row: Row, unread?: Fields) => void;
export type GetItems = () => Iterable<unknown> | null | undefined;
export type GetKey = (row: RowValues) => unknown;
type KeyOf = (raw: unknown, index: number) => unknown;

export const nodesOf = (row: Row): ChildNode[] => nodesUntil(row._node, endOf(row._node).nextSibling);

/** Finds each item's row: in its place, by identity, and failing that by key. What stays in `spare` has no item. */
const match = (items: unknown[], from: number, spare: Set<Row | undefined>, keyOf: KeyOf): (Row | undefined)[] => {
  // Places first, or a row that is edited to equal another would take that one's nodes.
  const rows = [...spare].slice(0, items.length).map((row, offset) => {
    const raw = items[offset];
    // A primitive may take over the row in its place, and one that is asleep has to be read to tell.
    if (Object(raw) !== raw) observe(row!._raw);
    return row!._raw === raw && spare.delete(row) ? row : undefined;
  });
  for (const identify of [(raw: unknown) => raw, keyOf]) {
    let candidates: Map<unknown, Row | undefined>;
    items.forEach((raw, offset) => {
      if (!rows[offset] && spare.size) {
        candidates ??= new Map([...spare].map((row) => [identify(row!._raw, row!.index), row]));
        const row = candidates.get(identify(unwrap(raw), from + offset));
        if (spare.delete(row)) rows[offset] = row;
      }
    });
  }
  return rows;
};

export const list = (
  start: ChildNode,
  getItems: GetItems,
  template: Template,
  bind?: BindRow,
  getKey?: GetKey,
  showsIndex?: boolean,
): Row[] => {
  const end = endOf(start);
  const rows: Row[] = [];
  let seenItems: unknown[] | undefined;
  let seenEdits: number | undefined;

  // By position for the server's rows, which have yet to meet their items, and for primitives, which have no identity.
  const keyOf: KeyOf = (raw, index) => {
    if (!seenItems) return index;
    if (getKey) return getKey({ item: observe(raw), index });
    return Object(raw) === raw ? raw : index;
  };

  /** Brings the rows after `from` into line with their items. */
  const reconcile = (items: unknown[], from: number): void => {
    const spare = new Set(rows.slice(from));
    const matched = match(items, from, spare, keyOf);
    const clearsParent =
      spare.size == rows.length && start.nextSibling!.nodeType == 1 && !start.previousSibling && !end.nextSibling;
    spare.forEach(dispose);
    if (clearsParent) start.parentNode!.replaceChildren(start, end);
    else spare.forEach((row) => detach(nodesOf(row)));
    rows.length = from;

    let cursor = from ? endOf(rows[from - 1]._node) : start;
    let lastInPlace = -1;
    items.forEach((raw, offset) => {
      const index = from + offset;
      let row = matched[offset];
      if (row) {
        // A row that has jumped ahead of its follower moves, so that a swap costs two moves and not one for each row.
        const follower = matched[offset + 1]?.index ?? -1;
        const mustMove = row.index < lastInPlace || (follower > lastInPlace && follower < row.index);
        if (mustMove) cursor.after(...nodesOf(row));
        else lastInPlace = row.index;

        const hasChanged = row._raw !== unwrap(raw) || (showsIndex && row.index != index);
        row.index = index;
        if (hasChanged) {
          // Reading the old item wakes the row, if it is asleep.
          observe(row._raw);
          // The server's row is about to run anyway. A second run would replace inner rows whose items are new objects.
          const hasRun = seenItems || "item" in row;
          row.item = observe(raw);
          row._raw = unwrap(raw);
          if (hasRun) runAll(row);
        }
      } else {
        const nodes = template();
        const _node = (nodes.nodeType == 1 ? nodes : nodes.firstChild) as ChildNode;
        row = { _owner: block, _children: [], _node, item: observe(raw), _raw: unwrap(raw), index };
        within(row, () => bind?.(row!._node, row!));
        runAll(row);
        cursor.after(nodes);
      }
      cursor = endOf(row._node);
      rows.push(row);
    });
  };

  const block = effect(() => {
    const source = getItems() ?? [];
    // Reading the length subscribes to the whole of an observed array.
    const items: unknown[] = Array.isArray(source) && source.length ? unwrap(source) : [...source];
    const edits = ((source as MaybeObserved)![OBSERVER] as ArrayObserver | undefined)?._edits;
    const hasOnlyGrown = edits != null && items == seenItems && edits == seenEdits;
    let from = hasOnlyGrown ? rows.length : 0;
    while (from < items.length && rows[from]) {
      const { _raw } = rows[from];
      if (_raw !== items[from] && _raw !== unwrap(items[from])) break;
      from++;
    }
    within(undefined, () => {
      reconcile(Array.from(items.slice(from), unwrap), from);
      seenItems = items;
      seenEdits = edits;
    });
  });
  block._children = rows;
  return rows;
};
