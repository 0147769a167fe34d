import type { Template } from "../element/template.js";
import type { ArrayObserver } from "../reactive/arrays.js";
import { OBSERVER, observe, unwrap, type MaybeObserved } from "../reactive/deep.js";
import { effect, runAll, within } from "../reactive/effects.js";
import { announceChange, pause, resume } from "../reactive/scopes.js";
import { detach, endOf, nodesUntil, restoreMarkers } from "./markers.js";
import { moveAfter, wrappedRows } from "./own-nodes.js";
import { match, type BindRow, type GetKey, type ListBlock, type Row } from "./rows.js";

export type { BindRow, GetKey, Row };
export type GetItems = () => Iterable<unknown> | null | undefined;

const focusedElement = (): HTMLElement | null => {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element == document.body ? null : (element as HTMLElement | null);
};

/** The nodes between a list's markers, each with its position. */
type Places = Map<Node, number>;

/** A row's first node, or the wrapper that other code has put around it. */
const outerNodeOf = (row: Row, places: Places): ChildNode => {
  let node: Node | null = row._node;
  while (node && !places.has(node)) node = node.previousSibling || node.nextSibling ? null : node.parentNode;
  return (node as ChildNode | null) ?? row._node;
};

/** All that moves or leaves with a row. */
const nodesOf = (row: Row, places: Places): ChildNode[] =>
  wrappedRows?._nodesOf(row._node) ?? [outerNodeOf(row, places)];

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

  /** Gives its last node. */
  const add = (item: unknown, previous: ChildNode): ChildNode => {
    const nodes = template();
    const _node = (nodes.nodeType == 1 ? nodes : nodes.firstChild) as ChildNode;
    const row: Row = {
      _owner: block,
      _children: [],
      _node,
      item: observe(item),
      _raw: unwrap(item),
      index: rows.length,
    };
    wrappedRows?._claim(_node);
    within(row, () => bind?.(_node, row));
    runAll(row);
    previous.parentNode!.insertBefore(nodes, previous.nextSibling);
    rows.push(row);
    return endOf(_node);
  };

  const keep = (row: Row, item: unknown): void => {
    const hasChanged =
      row._isAway || !Object.is(unwrap(row._raw), unwrap(item)) || (showsIndex && row.index != rows.length);
    if (hasChanged) {
      // Reading the old item wakes the row, if it is asleep.
      observe(row._raw);
      if (!row._isAway) announceChange?.(row);
      resume(row);
      row._isAway = false;
      row.item = observe(item);
      row._raw = unwrap(item);
    }
    row.index = rows.push(row) - 1;
    if (hasChanged) runAll(row);
  };

  /** Brings the rows from an index on into line with their items. Those before it are in place, and end in `cursor`. */
  const reconcile = (items: unknown[], from: number, cursor: ChildNode): void => {
    const focused = focusedElement() ?? block._lostFocus;
    const rest = Array.from(items.slice(from), unwrap);
    const old = rows.splice(from);
    const matched = match(block, old, rest, from, getKey, !seenItems);
    for (const row of old) wrappedRows?._gather(row._node);
    const places: Places = new Map(nodesUntil(cursor.nextSibling, end).map((node, place) => [node, place]));
    const placeOf = (row?: Row): number => (row && places.get(outerNodeOf(row, places))) ?? -1;

    const leaving = old.filter((row) => row._shelf);
    const isAll = leaving.length == places.size && leaving.every((row) => places.has(row._node));
    const emptiesParent = isAll && !start.previousSibling && !end.nextSibling && places.has(start.nextSibling!);
    if (emptiesParent) start.parentNode!.replaceChildren(start, end);
    for (const row of leaving) {
      pause(row);
      row._isAway = true;
      if (!emptiesParent) detach(nodesOf(row, places));
    }

    let lastInPlace = -1;
    matched.forEach((row, offset) => {
      if (row) {
        const place = placeOf(row);
        const followerPlace = placeOf(matched[offset + 1]);
        // A row that has jumped ahead of its follower moves, so that a swap costs two moves and not one for each row.
        const mustMove = place <= lastInPlace || (followerPlace > lastInPlace && followerPlace < place);
        if (mustMove) moveAfter(cursor, nodesOf(row, places));
        else lastInPlace = place;
        keep(row, rest[offset]);
        cursor = endOf(outerNodeOf(row, places));
      } else cursor = add(rest[offset], cursor);
    });

    if (focused && !focusedElement()) focused.focus({ preventScroll: true });
    block._lostFocus = focused?.isConnected ? undefined : focused;
  };

  const block: ListBlock = effect(() => {
    const source = getItems() ?? [];
    // Reading the length subscribes to the whole of an observed array.
    const items: unknown[] = Array.isArray(source) && source.length ? unwrap(source) : [...source];
    const edits = ((source as MaybeObserved)![OBSERVER] as ArrayObserver | undefined)?._edits;
    const showsItem = ({ _raw }: Row, index: number): boolean =>
      index < items.length && (_raw === items[index] || Object.is(_raw, unwrap(items[index])));
    // A write puts the rows in order even where it changed no item. Waking, or computing the same items again, does not.
    const isWritten = seenItems && edits != null;
    within(undefined, () => {
      restoreMarkers(start, end, rows[0]?._node);
      if (isWritten && items == seenItems && edits == seenEdits) reconcile(items, rows.length, end.previousSibling!);
      else if (isWritten || rows.length != items.length || !rows.every(showsItem)) {
        let cursor = start;
        let count = 0;
        for (const row of rows) {
          if (row._node != cursor.nextSibling || !showsItem(row, count)) break;
          cursor = wrappedRows?._gather(row._node) ?? row._node;
          count++;
        }
        reconcile(items, count, cursor);
      }
      seenItems = items;
      seenEdits = edits;
    });
  });
  block._children = rows;
  return rows;
};
