import { gzipSize } from "../harness/build.js";
import { expectEqual } from "../harness/expect.js";
import { checkListMarkup } from "../harness/list-page.js";
import { startRenderer } from "../harness/renderer.js";
import { atLeast, atMost } from "../harness/targets.js";
import { stories } from "../workloads/stories.js";

const COUNTS = [30, 1000];
const WARM_UP_SAMPLES = 8;
const ROUNDS = 15;
const SAMPLE_MS = 50;

const describe = (count) => `${count.toLocaleString("en")} stories`;

async function measure(trial, count) {
  const data = stories(count);
  const renderers = new Map();
  await trial.each(async (contender) => {
    const renderer = await startRenderer(contender, data);
    renderers.set(contender, renderer);
    checkListMarkup(renderer.html, data);
    trial.record(`html-${count}`, contender, gzipSize(renderer.html));
  });
  await trial.each(({ name }) => {
    const htmlOf = (wanted) => [...renderers].find(([contender]) => contender.name === wanted)?.[1].html;
    if (name === "prism-rust" && htmlOf("prism-open"))
      expectEqual("the HTML, against JavaScript's", htmlOf(name), htmlOf("prism-open"));
  });
  await trial.rounds(WARM_UP_SAMPLES, (contender) => renderers.get(contender).sample(SAMPLE_MS));
  await trial.rounds(ROUNDS, async (contender) => {
    trial.record(`render-${count}`, contender, 1000 * (await renderers.get(contender).sample(SAMPLE_MS)));
  });
  for (const renderer of renderers.values()) renderer.stop();
}

function targetsFor(count, median) {
  const ratio = (id, above, below) => median(`${id}-${count}`, above) / median(`${id}-${count}`, below);
  const label = (what) => `${what}, ${describe(count)}, against hand-written`;
  return [
    atLeast(label("Sealed: server speed"), ratio("render", "hand-written", "prism-sealed"), 0.9),
    atLeast(label("Open: server speed"), ratio("render", "hand-written", "prism-open"), 0.8),
    atMost(label("Sealed: HTML"), ratio("html", "prism-sealed", "hand-written"), 1.01),
  ];
}

export default {
  name: "server",
  title: "Server rendering",
  accepts: ({ entries, serverCommand }) => entries?.server ?? serverCommand,
  measures: [
    ...COUNTS.map((count) => ({ id: `render-${count}`, title: `Render ${describe(count)}`, unit: "µs" })),
    ...COUNTS.map((count) => ({ id: `html-${count}`, title: `HTML gzip, ${describe(count)}`, unit: "B" })),
  ],
  async run(trial) {
    for (const count of COUNTS) await measure(trial, count);
  },
  targets: (median) => COUNTS.flatMap((count) => targetsFor(count, median)),
};
