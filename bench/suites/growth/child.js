// Measures one job at one size, and prints `{ time, memory }` in ms and bytes. The server's time is taken elsewhere.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { GCProfiler } from "node:v8";
import prism from "../../contenders/prism-open/index.js";
import { expectEqual } from "../../harness/expect.js";
import { checkListMarkup } from "../../harness/list-page.js";
import { sum, summarise } from "../../harness/statistics.js";
import { stories } from "../../workloads/stories.js";
import { largeComponent, writeProject } from "./sources.js";

const WARM_UP_MS = 1000;
const SAMPLING_MS = 400;
const MIN_SAMPLES = 3;
const WARM_UP_COMPONENTS = 5;

/** Every byte that `work` takes from the JavaScript heap, whether or not it is collected meanwhile. */
function allocatedBy(work) {
  globalThis.gc();
  const profiler = new GCProfiler();
  profiler.start();
  const before = process.memoryUsage().heapUsed;
  work();
  const kept = process.memoryUsage().heapUsed - before;
  const used = ({ heapStatistics }) => heapStatistics.usedHeapSize;
  return kept + sum(profiler.stop().statistics.map(({ beforeGC, afterGC }) => used(beforeGC) - used(afterGC)));
}

function warmUp(work, duration) {
  for (const end = performance.now() + duration; performance.now() < end;) work();
}

function measureWarm(work) {
  // A large input gets few samples, which would otherwise all fall while the code is compiled and the heap grows.
  warmUp(work, WARM_UP_MS);
  const times = [];
  while (times.length < MIN_SAMPLES || sum(times) < SAMPLING_MS) {
    const start = performance.now();
    work();
    times.push(performance.now() - start);
  }
  return { time: summarise(times).median, memory: allocatedBy(work) };
}

/** Resident memory, unlike the heap, includes what the native parsers take. The first build loads the tools. */
async function measureBuild(count, bundle) {
  await bundle(writeProject(WARM_UP_COMPONENTS));
  const folder = writeProject(count);
  globalThis.gc();
  const before = process.memoryUsage.rss();
  const start = performance.now();
  await bundle(folder);
  const cost = { time: performance.now() - start, memory: 1024 * process.resourceUsage().maxRSS - before };
  const headings = readFileSync(join(folder, "out/main.js"), "utf8").match(/Card \d+:/g);
  expectEqual("the number of components in the bundle", new Set(headings).size, count);
  return cost;
}

async function withRollup(folder) {
  const { rollup } = await import("rollup");
  const bundle = await rollup({ input: join(folder, "main.js"), plugins: await prism.plugins("hydrate") });
  await bundle.write({ dir: join(folder, "out") });
  await bundle.close();
}

async function withWebpack(folder) {
  const { default: webpack } = await import("webpack");
  const stats = await promisify(webpack)({
    mode: "production",
    context: folder,
    entry: "./main.js",
    output: { path: join(folder, "out") },
    optimization: { minimize: false },
    module: { rules: [{ test: /\.prism$/, loader: "prism-sfc/loader" }] },
  });
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

const JOBS = {
  async server(count, modulePath) {
    const { render } = await import(pathToFileURL(modulePath));
    const data = { stories: stories(count) };
    const work = () => Buffer.byteLength(render(data));
    warmUp(work, WARM_UP_MS / 2);
    const memory = allocatedBy(work);
    checkListMarkup(render(data), data.stories);
    return { memory };
  },
  async template(sections) {
    const { compile, path } = await prism.compiler();
    const source = largeComponent(sections);
    const compileBoth = () => ["client", "server"].map((target) => compile(source, path("large-form"), target));
    const counts = compileBoth().map((code) => new Set(code.match(/Section \d+:/g)).size);
    expectEqual("the number of sections in the code", counts, [sections, sections]);
    return measureWarm(compileBoth);
  },
  rollup: (count) => measureBuild(count, withRollup),
  webpack: (count) => measureBuild(count, withWebpack),
};

const [job, size, modulePath] = process.argv.slice(2);
console.log(JSON.stringify(await JOBS[job](Number(size), modulePath)));
