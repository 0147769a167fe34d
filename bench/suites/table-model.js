import { rowMaker } from "../workloads/rows.js";

const link = (row, cell) => `tbody tr:nth-of-type(${row + 1}) td:nth-of-type(${cell + 1}) a`;

/**
 * What the table must show. Each action changes the model and gives the selector to click for the same change.
 * A row is described by its cells, whether it is selected, and whether it is still in the node that it began in.
 */
export function createTableModel() {
  const makeRows = rowMaker();
  let rows = [];
  let selected;
  const setRows = (selector, next) => {
    rows = next;
    return selector;
  };
  const mark = (row, i) => (i % 10 ? row : { ...row, label: `${row.label} !` });
  return {
    create: () => setRows("#create", makeRows(1000)),
    createMany: () => setRows("#create-many", makeRows(10000)),
    append: () => setRows("#append", [...rows, ...makeRows(1000)]),
    update: () => setRows("#update", rows.map(mark)),
    swap: () => setRows("#swap", rows.with(1, rows[998]).with(998, rows[1])),
    remove: () => setRows(link(3, 2), rows.toSpliced(3, 1)),
    clear: () => setRows("#clear", []),
    select() {
      const index = rows[1].id === selected ? 2 : 1;
      selected = rows[index].id;
      return link(index, 1);
    },
    describe: () => rows.map(({ id, label }) => `${id}|${label}|x|${id === selected ? "selected" : ""}|keyed`),
  };
}

/** Runs in the page: clicks between marks, then describes the rows as the model does. */
export async function clickAndDescribe(selector) {
  const target = document.querySelector(selector);
  await window.markAction(() => target.click());
  const [idOf, seen] = [(window.rowIds ??= new WeakMap()), (window.seenIds ??= new Set())];
  const rows = [...document.querySelectorAll("tbody tr")].map((row) => {
    const cells = [...row.querySelectorAll("td")].map((cell) => cell.textContent);
    const isKeyed = idOf.has(row) ? idOf.get(row) === cells[0] : !seen.has(cells[0]);
    idOf.set(row, cells[0]);
    seen.add(cells[0]);
    return [...cells, row.className, isKeyed ? "keyed" : "in another row's node, or a new one"].join("|");
  });
  if (rows.length === 0) seen.clear();
  return JSON.stringify(rows);
}
