import { list, type BindRow, type GetItems, type MatchRows, type Row } from "../blocks/list.js";
import { claim, wrappedRows } from "../blocks/own-nodes.js";
import type { ListBlock } from "../blocks/rows.js";
import type { Component } from "../element/component.js";
import type { Template } from "../element/template.js";
import { observe, unwrap } from "../reactive/deep.js";
import { current, effect, within, type Scope } from "../reactive/effects.js";
import { enableAnnouncements } from "../reactive/scopes.js";
import type { Fields } from "../reactive/observer.js";
import { HOLE, isMissing } from "./fill.js";
import { findRows, type PickRows } from "./rows.js";
import { blocks } from "./siblings.js";
import { isPartial } from "./structure.js";
import { UnreadItem, isUnread, readEagerly, type ListScope } from "./unread-item.js";
import { reader } from "./unreadable.js";
import { WAKE_ROW, readOrStop, type MaybeAsleep } from "./wake.js";

/** The array at a key, to be filled from the rows. Nothing where the server had something else there. */
export const arrayAt = (data: Fields | undefined, key: PropertyKey): unknown[] | undefined => {
  if (data && isMissing(data, key)) data[key] = [];
  const value = data?.[key];
  return isPartial(value, "Array") ? (value as unknown as unknown[]) : undefined;
};

const markNodes = (node: MaybeAsleep, item: UnreadItem): void => {
  node[WAKE_ROW] = item;
  blocks.get(node)?._nodes.forEach((inner) => markNodes(inner, item));
};

/** Puts a stand-in in the place of the row's item, and lets each of the row's nodes lead to it. */
const putToSleep = (row: Row, items: unknown[]): void => {
  const known = row.index in items ? items[row.index] : HOLE;
  // Several lists may show one array. Shared objects keep their proxy, which marks them as complete.
  const item = isUnread(known) ? known : new UnreadItem(known);
  row._raw = item;
  items[row.index] = item;
  // Pushing onto an empty array would make room for many.
  item._rows = item == known ? [...item._rows, row] : [row];
  markNodes(row._node, item);
  if (item._isEager) readEagerly(item);
};

const bindingToServer =
  (component: Component, start: Node, bind?: BindRow): BindRow =>
  (node, row, unread) =>
    readOrStop(component, () => bind?.({ _nodes: [node as ChildNode], _container: start }, row, unread));

const createRow = (_owner: Scope, _node: ChildNode, _bind: BindRow): Row => {
  wrappedRows?._claim(_node, blocks.get(_node)?._nodes);
  return { _owner, _children: [], _node, _raw: undefined, _bind, index: 0 };
};

/** By their elements, the rows that were hit while their list was dormant. */
let earlyRows: WeakMap<Node, Row> | undefined;

export const addEarlyRow = (owner: Scope, component: Component, node: ChildNode, bind?: BindRow): void => {
  if (earlyRows?.has(node)) return;
  const row = createRow(owner, node, bindingToServer(component, node.parentNode!.firstChild!, bind));
  (earlyRows ??= new WeakMap()).set(node, row);
  owner._children!.push(row);
  putToSleep(row, []);
};

/** Rows that are not tied to their items show the first that the list's expression gives, in order. */
const meetItems = (rows: Row[], source: ReturnType<GetItems>): ReturnType<GetItems> => {
  const items = Array.isArray(source) ? source : [...(source ?? [])];
  (unwrap(items) as unknown[]).slice(0, rows.length).forEach((item, index) => {
    rows[index].item = observe(item);
    rows[index]._raw = unwrap(item);
  });
  return items;
};

/**
 * Takes over the server's rows. Given the array that they show, it leaves each asleep until its item is read or an
 * event reaches it. Without one, the items come from an expression, and the rows get their bindings now.
 */
export const hydrateList = (
  start: ChildNode,
  pickRows: PickRows,
  items: unknown[] | undefined,
  getItems: GetItems,
  template: Template,
  bind?: BindRow,
  match?: MatchRows,
  showsIndex?: boolean,
): Row[] => {
  // A function that named `items` would keep that array once it has been replaced.
  const isComputed = !items;
  const noteRunAndGetItems: GetItems = () => {
    const isFirst = !block._hasRun;
    block._hasRun = true;
    const source = getItems();
    return isFirst && isComputed && rows[0] && !("item" in rows[0]) ? meetItems(rows, source) : source;
  };
  const rows = list(start, noteRunAndGetItems, template, bind, match, showsIndex);
  const block: ListScope = current!._children!.at(-1)!;
  const component = reader!;
  // The list may itself be a row of another, which took the rows in it for fixed content.
  claim(start, []);
  const bindToServer = bindingToServer(component, start, bind);
  for (const node of findRows(start, pickRows)) {
    const early = earlyRows?.get(node);
    const row = early ?? createRow(block, node, bindToServer);
    row._owner = block;
    row.index = rows.push(row) - 1;
    if (early) items![row.index] = row._raw;
    else if (items) putToSleep(row, items);
    else within(row, () => bindToServer(node, row));
  }
  return rows;
};

/** Wakes a row and every row inside it. One that woke now would take the data as it is for what the server showed. */
export const wakeAllRows = (scope: Scope): void => {
  observe((scope as Row)._raw);
  scope._children?.forEach(wakeAllRows);
};

/**
 * Wakes the rows just before something else that they show changes, so that each starts from what the server had.
 * Without `readOthers` they cannot sleep at all.
 */
export const wakeRows = (rows: Row[], readOthers?: () => void): void => {
  if (!rows.length) return;
  let isDue = !readOthers;
  const waker = effect(() => {
    if (isDue) rows.forEach(wakeAllRows);
    else {
      readOthers!();
      waker._beforeChange = () => {
        waker._beforeChange = undefined;
        within(undefined, () => rows.forEach(wakeAllRows));
      };
    }
    isDue = true;
  });
  enableAnnouncements();
};

/** For rows with a passive child, whose data stayed on the server: an item that returns gets its old row back. */
export const keepRows = (rows: Row[]): Row[] => {
  const kept = new WeakMap<object, Row[]>();
  const _keep = (row: Row): unknown => {
    // An item has its identity only once it is read.
    observe(row._raw);
    return Object(row._raw) === row._raw && kept.set(row._raw!, [row]);
  };
  if (rows[0]) (rows[0]._owner as ListBlock)._keeper = { _keep, _find: (raw) => kept.get(raw!) };
  return rows;
};
