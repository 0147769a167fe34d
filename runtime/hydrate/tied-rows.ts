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
      const listed = new Set(computed.map(unwrap));
      tiedItems(start, getRoots(), computed).forEach((item, index) => {
        const row = rows[index];
        row.item = observe(item);
        row._raw = unwrap(item);
        // It is about to go, but the event under way may be for a row or a child inside it, which need their data.
        if (item !== undefined && !listed.has(row._raw)) runAll(row);
      });
    });
    return computed;
  };
};
