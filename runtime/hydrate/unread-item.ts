import type { BindRow, Row } from "../blocks/list.js";
import { OBSERVER, observe, unwrap, type Observed } from "../reactive/deep.js";
import { batch, current, runAll, stale, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose } from "../reactive/scopes.js";
import { HOLE } from "./fill.js";

const schedule = (scope: Scope): void => {
  stale.add(scope);
  scope._children?.map(schedule);
};

/**
 * Stands in an array for an item that is still only in the markup. It can be moved about unread. It poses as an
 * observer, so whatever asks for its proxy reads it, and that wakes the rows that show it.
 */
export class UnreadItem implements Observed {
  _raw: unknown = this;
  _rows: [Row, BindRow | undefined][] = [];

  /** @param item What is known so far. Generated code fills it in under this name. */
  constructor(
    public item: unknown,
    public _isEager?: boolean,
  ) {}

  get [OBSERVER](): Observed {
    return this;
  }

  get _proxy(): unknown {
    if (this._raw === this) {
      const rows = this._rows.splice(0);
      for (const [row, bind] of rows) within(row, () => bind?.(row._node, row, this as unknown as Fields));
      // An item that nothing reads still needs an identity.
      this._raw = this.item === HOLE ? {} : unwrap(this.item);
      batch(() => {
        for (const [row] of rows) {
          row.item = observe((row._raw = this._raw));
          // Inside an effect they wait their turn, or rows that read each other would nest as deep as the list is long.
          (!row._owner ? dispose : current?._update ? schedule : runAll)(row);
        }
      });
    }
    return observe(this._raw);
  }
}
