const MOODS = "quiet brisk plain heavy narrow patient rough tidy hollow eager gentle distant".split(" ");
const METALS = "copper iron silver tin zinc cobalt nickel brass steel".split(" ");
const THINGS = "kettle ladder anchor lantern hinge bucket compass whistle gate spoon bell".split(" ");

/** Returns `makeRows(count)`. Every such function gives the same rows, so the harness knows what a table must show. */
export function rowMaker() {
  let id = 0;
  let seed = 1;
  const pick = (words) => words[(seed = (seed * 48271) % 2147483647) % words.length];
  const makeRow = () => ({ id: ++id, label: `${pick(MOODS)} ${pick(METALS)} ${pick(THINGS)}` });
  return (count) => Array.from({ length: count }, makeRow);
}

export const makeRows = rowMaker();
