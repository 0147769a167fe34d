import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { build } from "../../harness/build.js";
import { benchPath } from "../../harness/paths.js";
import { startRenderer } from "../../harness/renderer.js";
import { sum } from "../../harness/statistics.js";
import { atMost } from "../../harness/targets.js";
import { stories } from "../../workloads/stories.js";
import { createRows, pushRows } from "./browser.js";

const LIMIT = 12;

/** Runs a job of child.js in a fresh process, so that its memory is its own. */
const inChild = (job) => async (size, contender) => {
  const extra = job === "server" ? [(await build(contender, "list", "server")).path] : [];
  const args = ["--expose-gc", benchPath("suites/growth/child.js"), job, size, ...extra];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
};

const [WARM_UP_TURNS, TURNS, TURN_MS] = [10, 30, 25];

/** The mean ms of a render at each size. The sizes take turns, so that a change in the machine's speed falls on both. */
async function timeRenders(sizes, contender) {
  const renderers = await Promise.all(sizes.map((size) => startRenderer(contender, stories(size))));
  const turns = renderers.map(() => []);
  for (let turn = 0; turn < WARM_UP_TURNS + TURNS; turn++)
    for (const [index, renderer] of renderers.entries()) turns[index].push(await renderer.run(TURN_MS));
  for (const renderer of renderers) renderer.stop();
  const total = (runs, key) => sum(runs.slice(WARM_UP_TURNS).map((run) => run[key]));
  return turns.map((runs) => total(runs, "time") / total(runs, "count"));
}

/**
 * `measure(size, contender)` gives `{ time, memory }` in ms and bytes. It is run at `size` and at ten times that.
 * `timeAll(sizes, contender)` gives the times instead, where it can take them together.
 */
const CASES = [
  { id: "rows", title: "Rows in the browser", size: 1000, measure: createRows },
  { id: "pushes", title: "Single pushes", size: 1000, measure: pushRows },
  { id: "server", title: "Rows on the server", size: 1000, measure: inChild("server"), timeAll: timeRenders },
  { id: "template", title: "Template sections", size: 100, measure: inChild("template") },
  { id: "rollup", title: "Components through Rollup", size: 100, measure: inChild("rollup") },
  { id: "webpack", title: "Components through webpack", size: 100, measure: inChild("webpack") },
].map((each) => ({ ...each, sizes: [each.size, 10 * each.size] }));

const COSTS = { time: "ms", memory: "kB" };
const show = (size) => size.toLocaleString("en");
const forEachCost = (make) => CASES.flatMap((each) => Object.keys(COSTS).flatMap((cost) => make(each, cost)));

async function measureCase(trial, contender, { id, sizes, measure, timeAll }) {
  const used = sizes.map((size) => (trial.quick ? size / 10 : size));
  const times = await timeAll?.(used, contender);
  for (const [index, size] of sizes.entries()) {
    const { time = times[index], memory } = await measure(used[index], contender);
    trial.record(`${id}-time-${size}`, contender, time);
    trial.record(`${id}-memory-${size}`, contender, memory / 1000);
  }
}

export default {
  name: "growth",
  title: "Growth",
  accepts: ({ name }) => name === "prism-open",
  measures: forEachCost(({ id, title, sizes }, cost) =>
    sizes.map((size) => ({
      id: `${id}-${cost}-${size}`,
      title: `${title}, ${show(size)}: ${cost}`,
      unit: COSTS[cost],
    })),
  ),
  async run(trial) {
    for (const each of CASES) await trial.each((contender) => measureCase(trial, contender, each));
  },
  targets: (median) =>
    forEachCost(({ id, title, sizes }, cost) => {
      const [small, large] = sizes.map((size) => median(`${id}-${cost}-${size}`));
      return atMost(`${title}, ${sizes.map(show).join(" to ")}: ${cost}`, small > 0 ? large / small : NaN, LIMIT);
    }),
};
