import { heapSize, withPage } from "../../harness/browser.js";
import { expectEqual } from "../../harness/expect.js";
import { serveClientApp } from "../../harness/pages.js";
import { summarise } from "../../harness/statistics.js";

const REPEATS = 5;

/** Runs in the page. The table is hidden, because the browser's layout would drown the runtime's share. */
function fill({ count, oneByOne }) {
  const table = document.querySelector("x-table");
  table.hidden = true;
  table.data.rows = [];
  const rows = Array.from({ length: count }, (_, i) => ({ id: i + 1, label: `row ${i}` }));
  window.gc();
  const start = performance.now();
  if (oneByOne) for (const row of rows) table.data.rows.push(row);
  else table.data.rows = rows;
  const time = performance.now() - start;
  const body = table.querySelector("tbody");
  return { time, shown: [body.childElementCount, body.lastElementChild?.cells[1].textContent ?? null] };
}

const measureFill = (oneByOne) => (count, contender) =>
  withPage(async (page) => {
    await page.goto(await serveClientApp(contender, "table"));
    const times = [];
    for (let i = 0; i < REPEATS; i++) {
      const { time, shown } = await page.evaluate(fill, { count, oneByOne });
      expectEqual("the number of rows and the last label", shown, [count, `row ${count - 1}`]);
      times.push(time);
    }
    const full = await heapSize(page);
    await page.evaluate(fill, { count: 0, oneByOne });
    return { time: summarise(times).median, memory: full - (await heapSize(page)) };
  });

export const createRows = measureFill(false);
export const pushRows = measureFill(true);
