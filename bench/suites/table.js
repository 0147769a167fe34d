import { openPage } from "../harness/browser.js";
import { expectEqual } from "../harness/expect.js";
import { installHelpers } from "../harness/in-page.js";
import { serveClientApp } from "../harness/pages.js";
import { geometricMean, sum, summarise } from "../harness/statistics.js";
import { atMost, under } from "../harness/targets.js";
import { trace } from "../harness/trace.js";
import { clickAndDescribe, createTableModel } from "./table-model.js";

const ROUNDS = 4;

const OPERATIONS = {
  create: "Create 1,000",
  createMany: "Create 10,000",
  replace: "Replace 1,000",
  update: "Update every tenth",
  select: "Select",
  swap: "Swap",
  remove: "Remove",
  append: "Append 1,000",
  clear: "Clear 2,000",
};

// The short operations are the noisiest and cost the least to repeat.
const thrice = (...steps) => [...steps, ...steps, ...steps];
const SHORT = [...thrice("update", "select", "swap"), ...thrice("remove")];
const WARM_UP = ["create", "replace", ...SHORT, "append", "clear"];
const CYCLE = [...WARM_UP, "createMany", "reset"];
const ACTIONS = { replace: "create", reset: "clear" };

async function openTable(contender) {
  const url = await serveClientApp(contender, "table");
  const { page, close } = await openPage();
  await page.goto(url);
  await installHelpers(page);
  return { page, close, model: createTableModel() };
}

async function perform({ page, model }, steps) {
  for (const step of steps) {
    const shown = await page.evaluate(clickAndDescribe, model[ACTIONS[step] ?? step]());
    expectEqual(`the table after "${step}"`, JSON.parse(shown), model.describe());
  }
  await page.evaluate("gc()");
}

function meanAgainstFloor(measured) {
  const operations = measured.filter(({ id }) => id in OPERATIONS);
  const ratios = (name) => operations.map(({ values }) => values[name].median / values["hand-written"].median);
  const names = measured[0].values["hand-written"] ? Object.keys(measured[0].values) : [];
  const values = Object.fromEntries(names.map((name) => [name, summarise([geometricMean(ratios(name))])]));
  return [{ id: "mean", title: "Geometric mean, against hand-written", unit: "×", values }];
}

export default {
  name: "table",
  title: "Keyed table",
  accepts: ({ entries }) => entries?.client,
  measures: Object.entries({ ...OPERATIONS, script: "Create 1,000: script alone" }).map(([id, title]) => ({
    id,
    title,
    unit: "ms",
  })),
  async run(trial) {
    const tables = new Map();
    await trial.each(async (contender) => {
      tables.set(contender, await openTable(contender));
      if (!trial.quick) await perform(tables.get(contender), WARM_UP);
    });
    await trial.rounds(ROUNDS, async (contender) => {
      const table = tables.get(contender);
      const times = await trace(table.page, () => perform(table, CYCLE));
      CYCLE.forEach((step, i) => trial.record(step, contender, sum(Object.values(times[i]))));
      trial.record("script", contender, times[CYCLE.indexOf("create")].script);
    });
    await trial.each((contender) => tables.get(contender).close());
  },
  derive: meanAgainstFloor,
  targets: (median) => [
    atMost("Table: script to create 1,000 rows, against Solid", median("script") / median("script", "solid"), 1.2),
    under("Table: mean, against Solid", median("mean") / median("mean", "solid"), 1),
    under("Table: mean, against Marko", median("mean") / median("mean", "marko"), 1),
  ],
};
