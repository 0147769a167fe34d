// An owner that is awake before its child's code is there. It binds the child later, and the data may change meanwhile.

import type { Row } from "../blocks/rows.js";
import { DATA, VIEW, type Component } from "../element/component.js";
import { isFromServer } from "../hydrate/start.js";
import { readOrStop } from "../hydrate/wake.js";
import { observe, unwrap } from "../reactive/deep.js";
import { batch, current, effect, runAll, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose, onDispose, startScheduled } from "../reactive/scopes.js";
import { snapshot } from "../reactive/snapshot.js";
import { watchChild, type LateComponent } from "./loader.js";

type GetData = () => unknown;

const partsOf = (value: object): unknown[] =>
  value instanceof Map || value instanceof Set ? [...value] : Object.values(value);

/** Notes which object each one in a snapshot is the copy of. */
const pairUp = (copy: unknown, value: unknown, originals: Map<unknown, unknown>): void => {
  if (typeof copy != "object" || !copy || copy === value || originals.has(copy)) return;
  originals.set(copy, unwrap(value));
  const parts = partsOf(value as object);
  partsOf(copy).forEach((part, index) => pairUp(part, parts[index], originals));
};

/** Makes each row that shows a copy the row of its original, so that it keeps its nodes and the events that hit it. */
const handOverRows = (scope: Scope, originals: Map<unknown, unknown>): void => {
  const row = scope as Row;
  if (originals.has(row._raw)) {
    row._raw = originals.get(row._raw);
    row.item = observe(row._raw);
  }
  for (const inner of scope._children ?? []) handOverRows(inner, originals);
};

/**
 * Calls `adopt` as the element's class starts on it, since a component first looks for a `data` of the element's own.
 * Gives what other code has written to `data` until then.
 */
const standInForData = (late: LateComponent, child: Component, getters: GetData[], adopt: () => void): Fields => {
  const written: Fields = { ...child.data };
  const get = (): unknown => {
    if (!child[VIEW]) late._load();
    if (!child[VIEW]) return Object.setPrototypeOf(written, Object.assign({}, ...getters.map((getData) => getData())));
    adopt();
    return child[DATA] ?? child.data;
  };
  const set = (fields: Fields): unknown => Object.assign(get() as Fields, fields);
  Object.defineProperty(child, "data", { get, set, configurable: true });
  return written;
};

/**
 * Binds a child once its code is there, and asks for that as soon as the child would have to change.
 *
 * @param getters What gives the child its data. `bind` gets them back, to use in their place.
 * @param isNeeded The owner holds the element, or fills its slots.
 */
export const whenLoaded = (
  late: LateComponent,
  child: Component,
  getters: GetData[],
  bind: (getters: GetData[]) => void,
  isNeeded?: boolean,
): void => {
  const scope: Scope = { _owner: current, _children: [] };
  current!._children!.push(scope);
  if (late._isLoaded()) return within(scope, () => bind(getters));
  const isServed = isFromServer(child);
  const originals = new Map<unknown, unknown>();
  /** The data as the server's markup shows it. */
  const copies: unknown[] = [];
  let hasChanged = false;

  const forget = (): boolean => late._waiting.delete(adopt) && Reflect.deleteProperty(child, "data");
  const adopt = (): void => {
    if (!forget()) return;
    scope._children!.splice(0).forEach(dispose);
    // A binding's first run must see what the server had.
    let isPast = hasChanged;
    const given = getters.map((getData, index) => () => (isPast ? copies[index] : getData()));
    batch(() => {
      const build = (): void => within(scope, () => bind(given));
      if (!isServed) {
        // One that is out of the page has not been upgraded.
        customElements.upgrade(child);
        build();
      } else if (!readOrStop(child, build)) return dispose(scope);
      runAll(scope);
      startScheduled?.();
      if (isPast) {
        isPast = false;
        handOverRows(scope, originals);
        runAll(scope);
      }
      if (Object.keys(written)[0]) child.data = { ...written };
    });
  };
  const written = standInForData(late, child, getters, adopt);
  late._waiting.add(adopt);
  onDispose(forget);

  if (isServed) watchChild(late, child);
  within(scope, () => {
    for (const [index, getData] of isServed ? getters.entries() : []) {
      effect(() => {
        if (index in copies) {
          hasChanged = true;
          return late._load();
        }
        const data = getData();
        copies[index] = snapshot(data);
        pairUp(copies[index], data, originals);
      });
    }
    if (isNeeded || !isServed) effect(() => late._load());
  });
};
