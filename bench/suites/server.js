import { gzipSize } from "../harness/build.js";
import { expectEqual } from "../harness/expect.js";
import { checkListMarkup } from "../harness/list-page.js";
import { startRenderer } from "../harness/renderer.js";
import { atLeast, atMost } from "../harness/targets.js";
import { stories } from "../workloads/stories.js";

const COUNTS = [30, 1000];
const FLOOR = "hand-written";
const WARM_UP_ROUNDS = 8;
const WARM_UP_MS = 50;
const SAMPLES = 15;
const TURNS = 8;
const TURN_MS = 5;

const describe = (count) => `${count.toLocaleString("en")} stories`;

/**
 * Each contender's ms for one render, over the same stretch of time. Turns are short, so that a change in the machine's
 * speed falls on all alike, and a sample adds up several, so that it includes the collection of garbage.
 */
async function sampleTogether(trial, renderers) {
  const totals = new Map(trial.contenders.map((contender) => [contender, { count: 0, time: 0, allowed: 0 }]));
  await trial.rounds(TURNS, async (contender) => {
    const total = totals.get(contender);
    total.allowed += TURN_MS;
    // One render may take several turns' time.
    if (total.time >= total.allowed) return;
    const { count, time } = await renderers.get(contender).run(TURN_MS);
    total.count += count;
    total.time += time;
  });
  return new Map([...totals].map(([contender, { count, time }]) => [contender, time / count]));
}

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
  await trial.rounds(WARM_UP_ROUNDS, (contender) => renderers.get(contender).run(WARM_UP_MS));
  for (let sample = 0; sample < (trial.quick ? 1 : SAMPLES); sample++) {
    const times = await sampleTogether(trial, renderers);
    const floor = times.get(trial.contenders.find(({ name }) => name === FLOOR));
    for (const [contender, time] of times) {
      trial.record(`render-${count}`, contender, 1000 * time);
      if (floor) trial.record(`relative-${count}`, contender, time / floor);
    }
  }
  for (const renderer of renderers.values()) renderer.stop();
}

function targetsFor(count, median) {
  const speed = (name) => 1 / median(`relative-${count}`, name);
  const size = (name) => median(`html-${count}`, name);
  const label = (what) => `${what}, ${describe(count)}, against hand-written`;
  return [
    atLeast(label("Sealed: server speed"), speed("prism-sealed"), 0.9),
    atLeast(label("Open: server speed"), speed("prism-open"), 0.8),
    atMost(label("Sealed: HTML"), size("prism-sealed") / size(FLOOR), 1.01),
  ];
}

export default {
  name: "server",
  title: "Server rendering",
  accepts: ({ entries, serverCommand }) => entries?.server ?? serverCommand,
  measures: [
    ...COUNTS.map((count) => ({ id: `render-${count}`, title: `Render ${describe(count)}`, unit: "µs" })),
    ...COUNTS.map((count) => ({
      id: `relative-${count}`,
      title: `Render ${describe(count)}, against ${FLOOR}`,
      unit: "×",
    })),
    ...COUNTS.map((count) => ({ id: `html-${count}`, title: `HTML gzip, ${describe(count)}`, unit: "B" })),
  ],
  async run(trial) {
    for (const count of COUNTS) await measure(trial, count);
  },
  targets: (median) => COUNTS.flatMap((count) => targetsFor(count, median)),
};
