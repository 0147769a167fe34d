import { shelve, type Row } from "../blocks/rows.js";
import { OBSERVER, observe, unwrap, type MaybeObserved, type Observed } from "../reactive/deep.js";
import { batch, current, effect, runAll, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose, schedule, startScheduled } from "../reactive/scopes.js";
import { HOLE } from "./fill.js";

export type ListScope = Scope & { _hasRun?: boolean };

/** The objects that stand for items of which nothing was sent. An owner that loads later may know better. */
export const blanks = new WeakSet<object>();

/** What is known of a value whose markup could not be read, with `undefined` for the rest. */
const withoutGaps = (value: unknown): unknown => {
  // An array is empty until its rows have been found.
  if (value === HOLE || isUnread(value) || (Array.isArray(value) && !value.length)) return undefined;
  const isOpen = Array.isArray(value) || (value && Object.getPrototypeOf(value) == Object.prototype);
  if (isOpen && !(value as MaybeObserved)![OBSERVER])
    for (const [key, inner] of Object.entries(value as Fields))
      if (withoutGaps(inner) === undefined) Reflect.set(value as Fields, key, undefined);
  return value;
};

/** Reads an item as soon as the component's effects run. */
export const readEagerly = (item: UnreadItem): unknown => effect(() => observe(item));

/**
 * Stands in an array for an item that is still only in the markup. It can be moved about unread. It poses as an
 * observer, so whatever asks for its proxy reads it, and that wakes the rows that show it.
 */
export class UnreadItem implements Observed {
  declare _isRead?: boolean;
  _rows: Row[] = [];

  /** @param item What is known so far. Generated code fills it in under this name. */
  constructor(
    public item: unknown,
    public _isEager?: boolean,
  ) {}

  get [OBSERVER](): Observed {
    return this;
  }

  /** An eager item may be one that code already holds by another path, so it shows its identity before it is read. */
  get _raw(): unknown {
    return this._isRead || this._isEager ? unwrap(this.item) : this;
  }

  _read(): unknown {
    if (!this._isRead) {
      const rows = this._rows.splice(0);
      let isRefused = false;
      for (const row of rows) {
        within(row, () => (isRefused ||= !row._bind!(row._node, row, this as unknown as Fields)));
      }
      if (isRefused) this.item = withoutGaps(this.item);
      // An item that nothing reads still needs an identity.
      else if (this.item === HOLE) blanks.add((this.item = {}));
      this._isRead = true;
      batch(() => {
        let hasRun = false;
        for (const row of rows) {
          row._raw = this._raw;
          row.item = observe(row._raw);
          const list: ListScope | undefined = row._owner;
          // Inside an effect they wait their turn, or rows that read each other would nest as deep as the list is long.
          // So do the rows of a list that has yet to run, as their component may not have all of its data.
          if (row._shelf) shelve(row._shelf, row._raw, row);
          if (!list) dispose(row);
          else if (row._isAway) continue;
          else if (current?._update || !list._hasRun) schedule(row);
          else {
            runAll(row);
            hasRun = true;
          }
        }
        // After all of them: the rows that one has woken may be in a child that a later one gives its data.
        if (hasRun) startScheduled?.();
      });
    }
    return observe(this._raw);
  }

  get _proxy(): unknown {
    return this._read();
  }
}

export const isUnread = (value: unknown): value is UnreadItem => value instanceof UnreadItem && !value._isRead;

/** Makes another stand-in for the same item the one that counts. Gives what was known. */
export const handOver = (from: UnreadItem, to: UnreadItem): unknown => {
  const { item } = from;
  for (const row of from._rows.splice(0)) {
    row._raw = to;
    to._rows.push(row);
  }
  if (from._isEager) readEagerly(to);
  from._isEager = false;
  from.item = to;
  return item;
};
