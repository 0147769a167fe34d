import { withPage } from "../harness/browser.js";
import { checkScores, upvote } from "../harness/list-page.js";
import { hasListPage, serveHydratingApp } from "../harness/pages.js";
import { atMost } from "../harness/targets.js";
import { trace } from "../harness/trace.js";
import { stories } from "../workloads/stories.js";

const ROUNDS = 5;
const LONG_ROUNDS = 3;

// The marks are the page's own, so that the time to drive the browser falls outside them.
const MARK_LOAD = `<script>
  performance.mark("start", { startTime: 0 });
  onload = () => requestAnimationFrame(() => requestAnimationFrame(() => {
    performance.mark("end");
    console.log("settled");
  }));
</script>`;

/** Gives a function that loads the page with cold caches, upvotes, and gives the script time of each. */
async function prepare(contender, count) {
  const data = stories(count);
  const url = await serveHydratingApp(contender, "list", { stories: data }, MARK_LOAD);
  return () =>
    withPage(async (page) => {
      const [load, click] = await trace(page, async () => {
        await Promise.all([page.waitForEvent("console", (message) => message.text() === "settled"), page.goto(url)]);
        await upvote(page, data);
      });
      await checkScores(page, data);
      return { load: load.script, click: click.script };
    });
}

export default {
  name: "load",
  title: "From load to the first upvote",
  accepts: hasListPage,
  measures: [
    { id: "total", title: "Load and first click, 1,000 stories", unit: "ms" },
    { id: "click", title: "First click, 1,000 stories", unit: "ms" },
    { id: "long-click", title: "First click, 10,000 stories", unit: "ms" },
  ],
  async run(trial) {
    const visits = new Map();
    await trial.each(async (contender) => visits.set(contender, await prepare(contender, 1000)));
    await trial.rounds(ROUNDS, async (contender) => {
      const { load, click } = await visits.get(contender)();
      trial.record("total", contender, load + click);
      trial.record("click", contender, click);
    });
    await trial.rounds(LONG_ROUNDS, async (contender) => {
      if (contender.name !== "prism-open") return;
      const visit = await prepare(contender, 10000);
      trial.record("long-click", contender, (await visit()).click);
    });
  },
  targets(median) {
    const against = (id, name, peer) => median(id, name) / median(id, peer);
    return [
      atMost("Sealed: load and first click, against Marko", against("total", "prism-sealed", "marko"), 1 / 3),
      atMost("Sealed: first click, against Svelte", against("click", "prism-sealed", "svelte"), 1.5),
      atMost("Open: first click, against Svelte", against("click", "prism-open", "svelte"), 4),
      atMost("Open: first click, 10,000 stories against 1,000", median("long-click") / median("click"), 1.25),
    ];
  },
};
