/** Looking through a list takes a tenth as long as rendering it, so production does it only now and then. */
const RENDERS_PER_CHECK = 32;

/** By list. It is negative once there has been a warning. */
const renders = new Map<string, number>();

/** For a list whose rows a sealed build wakes apart from each other. `place` names it. */
export const warnOfRepeats = (items: readonly unknown[], place: string, isDev?: boolean): void => {
  const count = renders.get(place) ?? 0;
  if (count < 0) return;
  renders.set(place, (count + 1) % RENDERS_PER_CHECK);
  if (count > 0 && !isDev) return;
  const firstRows = new Map<unknown, number>();
  for (const [row, item] of items.entries()) {
    if (firstRows.has(item)) return warn(place, firstRows.get(item)!, row);
    if (item && typeof item == "object") firstRows.set(item, row);
  }
};

const warn = (place: string, first: number, second: number): void => {
  renders.set(place, -1);
  console.warn(
    `[prism] repeated-item: Rows ${first} and ${second} of ${place} are the same object. ` +
      "In a sealed build, a write in one of them does not show in the other.\n" +
      "Give each row an object of its own, or put @Open on the row's component.",
  );
};
