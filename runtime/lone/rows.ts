// A list that cannot change needs no reconciling. Each of its rows wakes by itself, much as a lone leaf does.

import type { Update } from "../bindings/attribute.js";
import { labelOf } from "../hydrate/branch.js";
import { HOLE } from "../hydrate/fill.js";
import type { Fields } from "../reactive/observer.js";
import { PIN, ROW_PIN } from "../shared/pins.js";
import type { Bind, Markers } from "./branch.js";
import { childrenBefore } from "./past.js";
import { eager, type Observe } from "./records.js";
import type { RowWaker } from "./start.js";

/** What a loop's variables are read from, and what its markup is read into. */
type Row = Fields & { item?: unknown; index: number };

/** Other code may have wrapped some. */
const rowsIn = (node: ChildNode): Element[] => {
  const element = node as Element;
  if (element.getAttribute?.(PIN) == ROW_PIN) return [element];
  return node.nodeType != 1 || element.getAttribute("ssr") ? [] : childrenBefore(node).flatMap(rowsIn);
};

const rowsBetween = ([start, end]: Markers, nodes: ChildNode[]): Element[] =>
  nodes.slice(nodes.indexOf(start), nodes.indexOf(end)).flatMap(rowsIn);

const findRows = (markers: Markers, parent: Node): Element[] => {
  const before = rowsBetween(markers, childrenBefore(parent));
  // Copies may have taken their place.
  const present =
    before[0] && before.every((row) => row.isConnected) ? [] : rowsBetween(markers, [...parent.childNodes]);
  const rows = [present, before].find(({ length }) => length == labelOf(markers[0]));
  if (!rows) throw Error();
  return rows;
};

/** `sleepers` is for rows that show the component's own data, and takes their elements. */
type BindRows = (waker: RowWaker, observe: Observe, sleepers?: Element[]) => Update;

/** @param carried What the markup does not hold of the items. */
export const loneRows = (
  parent: Node,
  markers: Markers,
  carried: unknown,
  read: (element: Element, row: Row, unread?: Row) => Bind,
): BindRows => {
  const elements = findRows(markers, parent);
  // A list that is no array was carried whole.
  const isComplete = !Array.isArray(carried) && Symbol.iterator in Object(carried);
  const items: unknown[] = isComplete ? [...(carried as unknown[])] : Object(carried);
  const updates: Update[] = [];
  return (waker, observe, sleepers) => {
    elements.forEach((element, index) => {
      waker._binders.set(element, () => {
        const row: Row = { item: index in items ? items[index] : HOLE, index };
        const bind = read(element, row, isComplete ? undefined : row);
        // An item that nothing reads still needs an identity.
        row.item = observe(row.item === HOLE ? {} : row.item);
        const update = bind();
        updates.push(update);
        // Only the data says whether the server disabled a control.
        update();
      });
      // A write elsewhere must reach it, so it cannot sleep.
      if (isComplete || eager.has(items[index] as object)) waker._wake(element);
      else sleepers?.push(element);
    });
    return () => updates.forEach((update) => update());
  };
};

/** Gives data that wakes some rows just before a field that they show changes, so that they start from the server's. */
export const wakingRows = (data: Fields, keys: PropertyKey[], waker: RowWaker, sleepers: Element[]): Fields => {
  const wakeFor = (key: PropertyKey): Fields => {
    if (keys.includes(key)) sleepers.splice(0).forEach(waker._wake);
    return data;
  };
  return new Proxy(data, {
    // An object, under a wrong type, may be about to be changed in place.
    get: (_, key) => (Object(data[key]) === data[key] ? wakeFor(key) : data)[key],
    set: (_, key, value) => Reflect.set(wakeFor(key), key, value),
    deleteProperty: (_, key) => delete wakeFor(key)[key],
  });
};
