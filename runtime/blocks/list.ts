import type { Template } from "../element/template.js";
import type { ArrayObserver } from "../reactive/arrays.js";
import { OBSERVER, observe, unwrap, type MaybeObserved } from "../reactive/deep.js";
import { effect, runAll, within } from "../reactive/effects.js";
import { dispose, pause, resume } from "../reactive/scopes.js";
import { detach, endOf, nodesUntil, restoreMarkers } from "./markers.js";
import { claim, gather, moveAfter } from "./own-nodes.js";
import { match, outerNodeOf, outerNodesOf, showsAll, showsItem } from "./rows.js";
import type { BindRow, KeyOf, ListBlock, Places, RecentRows, Row, RowValues } from "./rows.js";

export { nodesOf, type BindRow, type Row } from "./rows.js";

export type GetItems = () => Iterable<unknown> | null | undefined;
export type GetKey = (row: RowValues) => unknown;

const focusedElement = (): HTMLElement | null => {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element == document.body ? null : (element as HTMLElement | null);
};

/**
 * Keeps a row for each item. Other code may have moved or removed rows and put nodes of its own between them, so any
 * update but a `push` goes by where the rows really are. It leaves the others' nodes alone.
 */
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
  let recent: RecentRows | undefined;
  /** What had the focus in a row that has left. */
  let lostFocus: HTMLElement | null | undefined;

  // A primitive has no identity, so it may take over the row in its place, unless the server tied that to another.
  const keyOf: KeyOf = (raw, index) => {
    // A server's row has no item, and so no key, if a write removed its record before the list woke.
    if (getKey && (seenItems || raw !== undefined)) return getKey({ item: observe(raw), index });
    return Object(raw) === raw || !seenItems ? raw : index;
  };

  const forgetRecent = (): void => {
    for (const row of recent!.values()) {
      if (row._waitsIn && block._keeper?._keep(row)) continue;
      if (row._waitsIn) dispose(row);
      row._waitsIn = undefined;
    }
    recent!.clear();
    recent = lostFocus = undefined;
  };

  const remember = (key: unknown, row: Row): void => {
    if (!recent) setTimeout(forgetRecent);
    recent ??= new Map();
    recent.set(key, row);
  };

  const leave = (row: Row): void => {
    pause(row);
    // Under itself too, as another row may take its place under the item.
    remember(row, row);
    remember(row._raw, row);
    if (getKey && row.item !== undefined) remember(getKey(row), row);
    row._waitsIn = recent;
  };

  const findReturning = (raw: unknown, index: number): Row | undefined => {
    const row = recent?.get(raw) ?? block._keeper?._find(raw) ?? (getKey && recent?.get(keyOf(raw, index)));
    if (row?._waitsIn) return row;
    // An object that was in the list twice has left two rows, and only the later one is filed under it.
    if (!row || Object(raw) !== raw) return;
    const twin = [...(recent?.values() ?? [])].find((it) => it._waitsIn && it._raw === raw);
    // Like a new row, it gives way if the item's other row is then left over.
    if (twin) remember(raw, twin);
    return twin;
  };

  const create = (raw: unknown, index: number, after: ChildNode): Row => {
    const nodes = template();
    const _node = (nodes.nodeType == 1 ? nodes : nodes.firstChild) as ChildNode;
    const row: Row = { _owner: block, _children: [], _node, item: observe(raw), _raw: unwrap(raw), index };
    claim(_node);
    within(row, () => bind?.(_node, row));
    runAll(row);
    moveAfter(after, [nodes]);
    return row;
  };

  const update = (row: Row, raw: unknown, index: number): void => {
    const hasChanged = row._waitsIn || row._raw !== unwrap(raw) || (showsIndex && row.index != index);
    if (row._waitsIn) resume(row);
    row._waitsIn &&= undefined;
    row.index = index;
    if (!hasChanged) return;
    // Reading the old item wakes the row, if it is asleep.
    observe(row._raw);
    // The server's row is about to run anyway. A second run would replace inner rows whose items are new objects.
    const hasRun = seenItems || "item" in row;
    row.item = observe(raw);
    row._raw = unwrap(raw);
    if (hasRun) runAll(row);
  };

  /**
   * Halfway through a swap an item is in the list twice, and gets a second row. When its first row is then left over,
   * that one takes the second's place. `matched` follows on from `rows`, and takes over from them as far as it must.
   */
  const preferOlderRows = (matched: (Row | undefined)[], spare: Set<Row>): (Row | undefined)[] => {
    for (const row of [...spare]) {
      const second = recent?.get(row._raw);
      if (!second || second._raw !== row._raw || second._waitsIn || spare.has(second)) continue;
      matched = [...rows.splice(second.index), ...matched];
      matched[matched.indexOf(second)] = row;
      spare.delete(row);
      spare.add(second);
    }
    return matched;
  };

  const remove = (spare: Set<Row>, places: Places): void => {
    const isAll = spare.size == places.size && [...spare].every((row) => places.has(row._node));
    const fillsParent = !start.previousSibling && !end.nextSibling && places.has(start.nextSibling!);
    spare.forEach(leave);
    if (isAll && fillsParent) start.parentNode!.replaceChildren(start, end);
    else spare.forEach((row) => detach(outerNodesOf(row, places)));
  };

  /** Brings the rows from an index on into line with their items. Those before it are in place. */
  const reconcile = (items: unknown[], from: number, onlyAppends?: boolean): void => {
    const hadRows = rows.length > 0;
    const focused = focusedElement() ?? lostFocus;
    const spare = new Set(rows.slice(from));
    // The server's rows go by position where they have yet to meet their items.
    const hasMetItems = seenItems || rows.every((row) => "item" in row);
    let matched = match(Array.from(items.slice(from), unwrap), from, spare, hasMetItems ? keyOf : (_, index) => index);
    rows.length = from;
    matched = preferOlderRows(matched, spare);

    if (seenItems) for (const row of [...matched, ...spare]) if (row) gather(row._node);
    let cursor = onlyAppends ? end.previousSibling! : rows.length ? endOf(rows.at(-1)!._node) : start;
    const places: Places = new Map(nodesUntil(cursor.nextSibling, end).map((node, place) => [node, place]));
    // Waking moves no row back that other code has moved.
    const placeOf = (row?: Row): number => (row && seenItems ? places.get(outerNodeOf(row, places)) : row?.index) ?? -1;
    remove(spare, places);

    let lastInPlace = -1;
    Array.from(items.slice(rows.length), unwrap).forEach((raw, offset) => {
      let row = matched[offset] ?? findReturning(raw, rows.length);
      if (row) {
        const place = placeOf(row);
        const followerPlace = placeOf(matched[offset + 1]);
        // A row that has jumped ahead of its follower moves, so that a swap costs two moves and not one for each row.
        const mustMove = place <= lastInPlace || (followerPlace > lastInPlace && followerPlace < place);
        if (mustMove) moveAfter(cursor, outerNodesOf(row, places));
        else lastInPlace = place;
        update(row, raw, rows.length);
      } else {
        row = create(raw, rows.length, cursor);
        if (hadRows) remember(row._raw, row);
      }
      rows.push(row);
      cursor = endOf(outerNodeOf(row, places));
    });

    if (focused && !focusedElement()) focused.focus({ preventScroll: true });
    lostFocus = focused?.isConnected ? undefined : focused;
  };

  /** How many rows at the start show their items and follow each other. */
  const countInPlace = (items: unknown[]): number => {
    let previous = start;
    let count = 0;
    for (const row of rows) {
      if (count == items.length || row._node != previous.nextSibling || !showsItem(row, items[count])) break;
      previous = gather(row._node);
      count++;
    }
    return count;
  };

  const block: ListBlock = effect(() => {
    const source = getItems() ?? [];
    // Reading the length subscribes to the whole of an observed array.
    const items: unknown[] = Array.isArray(source) && source.length ? unwrap(source) : [...source];
    const edits = ((source as MaybeObserved)![OBSERVER] as ArrayObserver | undefined)?._edits;
    const hasOnlyGrown = edits != null && items == seenItems && edits == seenEdits;
    // A write puts the rows in order even where it changed no item. Computing the same items again does not.
    const isWritten = seenItems && edits != null;
    within(undefined, () => {
      restoreMarkers(start, end, rows[0]?._node);
      if (hasOnlyGrown) reconcile(items, rows.length, true);
      else if (isWritten || !showsAll(rows, items)) reconcile(items, countInPlace(items));
      seenItems = items;
      seenEdits = edits;
    });
  });
  block._children = rows;
  return rows;
};
