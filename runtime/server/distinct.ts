const warned = new Set<string>();

/** In development, for a list whose rows a sealed build wakes apart from each other. `place` names it. */
export const warnOfRepeats = (items: readonly unknown[], place: string): void => {
  const repeated = items.findIndex((item, index) => typeof item == "object" && item && items.indexOf(item) < index);
  if (repeated < 0 || warned.has(place)) return;
  warned.add(place);
  console.warn(
    `[prism] repeated-item: Rows ${items.indexOf(items[repeated])} and ${repeated} of ${place} are the same object. ` +
      "In a sealed build, a write in one of them will not show in the other.\n" +
      "Give each row an object of its own, or put @Open on the row's component.",
  );
};
