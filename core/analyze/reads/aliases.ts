import { addTo } from "../../groups.js";
import type { Mover } from "./mover.js";
import type { Need } from "./need.js";
import { dataAt } from "./values.js";

/** Objects that are stored inside each other can be reached along paths of any length. */
const MAX_DEPTH = 10;

/** What is stored inside an object that has itself been moved can be read along the path that it came from, too. */
export function followAliases(mover: Mover): void {
  if (!mover.stores.size) return;
  const sources = new Map<Need, Need[]>();
  for (const need of mover.root.all()) for (const target of need.movesTo) addTo(sources, target, need);
  if (!sources.size) return;
  const before = countMoves(mover.root);

  for (const [place, cell] of [...mover.stores]) {
    for (const holder of place.lineage.slice(mover.merged.has(place) ? 0 : 1)) {
      const inside = place.steps.slice(holder.steps.length);
      for (const source of sources.get(holder) ?? []) {
        if (source.isScalar) continue;
        if (source.lineage.includes(holder) || source.steps.length + inside.length > MAX_DEPTH)
          mover.escape(cell.get());
        else {
          const alias = inside.reduce((need, key) => (key === null ? need.item() : need.field(key)), source);
          mover.store(cell.get(), dataAt(alias));
        }
      }
    }
  }
  if (countMoves(mover.root) > before) mover.rounds.isStale = true;
}

function countMoves(root: Need): number {
  return root.all().reduce((sum, { movesTo }) => sum + movesTo.size, 0);
}
