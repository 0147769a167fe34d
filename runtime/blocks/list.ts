import type { Template } from "../element/template.js";
import type { ArrayObserver } from "../reactive/arrays.js";
import { OBSERVER, observe, unwrap, type MaybeObserved } from "../reactive/deep.js";
import { effect, runAll, within } from "../reactive/effects.js";
import { announceChange, pause, resume } from "../reactive/scopes.js";
import { focusedElement, refocus } from "./focus.js";
import { detach, endOf, nodesUntil, restoreMarkers } from "./markers.js";
import { moveAfter, wrappedRows } from "./own-nodes.js";
import { byIdentity, type BindRow, type ListBlock, type MatchRows, type Row } from "./rows.js";

export type { BindRow, MatchRows, Row };
export type GetItems = () => Iterable<unknown> | null | undefined;

/** The nodes between a list's markers, each with its position. */
type Places = Map<Node | undefined, number>;

/** A row's first node, or the wrapper that other code has put around it. */
const outerNodeOf = (row: Row, places: Places): ChildNode => {
  let node: Node | null = row._node;
  while (node && !places.has(node)) node = node.previousSibling || node.nextSibling ? null : node.parentNode;
  return (node as ChildNode | null) ?? row._node;
};

/** All that moves or leaves with a row. */
const nodesOf = (outerNode: ChildNode): ChildNode[] => wrappedRows?._nodesOf(outerNode) ?? [outerNode];

const shows = (row: Row, item: unknown): boolean => Object.is(unwrap(row._raw), unwrap(item));

/**
 * Keeps a row for each item. Other code may have moved or removed rows and put nodes of its own between them, so any
 * update but a `push` goes by where the rows really are. It leaves the others' nodes alone.
 */
export const list = (
  start: ChildNode,
  getItems: GetItems,
  template: Template,
  bind?: BindRow,
  match: MatchRows = byIdentity,
  showsIndex?: boolean,
): Row[] => {
  const end = endOf(start);
  const rows: Row[] = [];
  let hasRun = false;
  let seenOrder: object | undefined;

  /** Gives its first node. */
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
    return _node;
  };

  const keep = (row: Row, item: unknown): void => {
    const hasChanged = row._isAway || !shows(row, item) || (showsIndex && row.index != rows.length);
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

  /** Brings the rows into line with the items. Those before `from` are known to be in place, and end in `cursor`. */
  const reconcile = (items: unknown[], from: number, cursor: ChildNode): void => {
    for (
      ;
      rows[from] && rows[from]._node == cursor.nextSibling && from in items && shows(rows[from], items[from]);
      from++
    )
      cursor = wrappedRows?._gather(rows[from]._node) ?? rows[from]._node;

    const focused = focusedElement() ?? block._lostFocus;
    const rest = [...items.slice(from)];
    const old = rows.splice(from);
    const matched = match(block, old, rest, from, !hasRun);
    for (const row of old) wrappedRows?._gather(row._node);
    const places: Places = new Map(nodesUntil(cursor.nextSibling, end).map((node, place) => [node, place]));

    const leaving = old.filter((row) => row._shelf);
    const parent = start.parentNode!;
    const emptiesParent =
      leaving[0] && leaving.length + 2 == parent.childNodes.length && leaving.every((row) => places.has(row._node));
    if (emptiesParent) parent.replaceChildren(start, end);
    for (const row of leaving) {
      pause(row);
      row._isAway = true;
      if (!emptiesParent) detach(nodesOf(outerNodeOf(row, places)));
    }

    let lastInPlace = -1;
    matched.forEach((row, offset) => {
      let node = row?._node ?? add(rest[offset], cursor);
      if (row && node != cursor.nextSibling) {
        node = outerNodeOf(row, places);
        const follower = matched[offset + 1];
        const place = places.get(node)!;
        const followerPlace = places.get(follower && outerNodeOf(follower, places))!;
        // A row that has jumped ahead of its follower moves, so that a swap costs two moves and not one for each row.
        const hasJumped = followerPlace > lastInPlace && followerPlace < place;
        if (place > lastInPlace && !hasJumped) lastInPlace = place;
        else moveAfter(cursor, nodesOf(node));
      }
      if (row) keep(row, rest[offset]);
      cursor = endOf(node);
    });

    refocus(focused);
    block._lostFocus = focused?.isConnected ? undefined : focused;
  };

  const block: ListBlock = effect(() => {
    const source = getItems() ?? [];
    // Reading the length subscribes to the whole of an observed array.
    const items: unknown[] = Array.isArray(source) && source.length ? unwrap(source) : [...source];
    const order = ((source as MaybeObserved)![OBSERVER] as ArrayObserver | undefined)?._order;
    // A write puts the rows in order even where it changed no item. Waking, or computing the same items again, does not.
    const isWritten = hasRun && order;
    within(undefined, () => {
      restoreMarkers(start, end, rows[0]?._node);
      if (isWritten && order == seenOrder) reconcile(items, rows.length, end.previousSibling!);
      else if (isWritten || rows.length != items.length || !rows.every((row, index) => shows(row, items[index])))
        reconcile(items, 0, start);
      hasRun = true;
      seenOrder = order;
    });
  });
  block._children = rows;
  return rows;
};
