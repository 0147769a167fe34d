import { contenders } from "../contenders/index.js";
import { gzipSize } from "../harness/build.js";
import { expectEqual } from "../harness/expect.js";
import { checkListMarkup } from "../harness/list-page.js";
import { startRenderer } from "../harness/renderer.js";
import { atLeast, atMost } from "../harness/targets.js";
import { stories } from "../workloads/stories.js";

const COUNTS = [30, 1000];
const WARM_UP_SAMPLES = 10;
const ROUNDS = 21;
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
    if (name === "prism-rust" && htmlOf("prism-sfc"))
      expectEqual("the HTML, against JavaScript's", htmlOf(name), htmlOf("prism-sfc"));
  });
  await trial.rounds(WARM_UP_SAMPLES, (contender) => renderers.get(contender).sample(SAMPLE_MS));
  await trial.rounds(ROUNDS, async (contender) => {
    trial.record(`render-${count}`, contender, 1000 * (await renderers.get(contender).sample(SAMPLE_MS)));
  });
  for (const renderer of renderers.values()) renderer.stop();
}

function targetsFor(count, median) {
  const [render, html] = [`render-${count}`, `html-${count}`];
  const peers = contenders.filter(({ role }) => role === "peer").map(({ name }) => median(render, name));
  const name = describe(count);
  return [
    atLeast(`Server speed, ${name}, against hand-written`, median(render, "hand-written") / median(render), 0.75),
    atLeast(`Server speed, ${name}, against the fastest peer`, Math.min(...peers) / median(render), 1.5),
    atLeast(`Rust speed, ${name}, against JavaScript`, median(render) / median(render, "prism-rust"), 3),
    atMost(`HTML gzip, ${name}, against hand-written`, median(html) / median(html, "hand-written"), 1.05),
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
