import type { GetItems, Row } from "../blocks/list.js";
import { observe, unwrap } from "../reactive/deep.js";
import { current, runAll, within } from "../reactive/effects.js";
import { tiedItems } from "./ties.js";

/**
 * Wraps the expression of a list whose rows the browser may compute otherwise than the server did. Its first run gives
 * each of the server's rows the item that it showed, so that the list matches them by identity and not by position.
 */
export const tieRows = (start: Comment, getRoots: () => unknown[], getItems: GetItems): GetItems => {
  let hasRun = false;
  return () => {
    const rows = hasRun ? [] : (current!._children as Row[]);
    hasRun = true;
    if (!rows.length) return getItems();
    const computed = [...(getItems() ?? [])];
    within(undefined, () => {
      const tied = tiedItems(start, getRoots(), computed);
      // Rows that read nothing of their items have no ties, and the last ones leave.
      if (!tied.length) rows.slice(computed.length).forEach(runAll);
      // How many more rows each item has than it is to keep. A list may hold an item several times.
      const surplus = new Map<unknown, number>();
      for (const raw of tied.map(unwrap)) surplus.set(raw, (surplus.get(raw) ?? 0) + 1);
      for (const raw of computed.map(unwrap)) surplus.set(raw, (surplus.get(raw) ?? 0) - 1);
      tied.forEach((item, index) => {
        const row = rows[index];
        row.item = observe(item);
        row._raw = unwrap(item);
        const mayLeave = surplus.get(row._raw)! > 0 && row._raw !== unwrap(computed[index]);
        // The event under way may be for a row or a child inside one that leaves, and those need their data.
        if (item !== undefined && mayLeave) runAll(row);
      });
    });
    return computed;
  };
};
