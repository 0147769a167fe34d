import { withPage } from "../harness/browser.js";
import { checkScores, upvote } from "../harness/list-page.js";
import { serveHydratingApp } from "../harness/pages.js";
import { atMost, under } from "../harness/targets.js";
import { trace } from "../harness/trace.js";
import { stories } from "../workloads/stories.js";

const ROUNDS = 7;
const STORIES = stories(1000);

// The marks are the page's own, so that the time to drive the browser falls outside them.
const MARK_LOAD = `<script>
  performance.mark("start", { startTime: 0 });
  onload = () => requestAnimationFrame(() => requestAnimationFrame(() => {
    performance.mark("end");
    console.log("settled");
  }));
</script>`;

async function loadAndUpvote(page, url) {
  const [load, click] = await trace(page, async () => {
    await Promise.all([page.waitForEvent("console", (message) => message.text() === "settled"), page.goto(url)]);
    await upvote(page, STORIES);
  });
  await checkScores(page, STORIES);
  return { load: load.script, upvote: click.script };
}

export default {
  name: "load",
  title: "From load to the first upvote",
  accepts: ({ entries }) => entries?.hydrate,
  measures: [{ id: "script", title: "Script time, 1,000 stories", unit: "ms" }],
  async run(trial) {
    const urls = new Map();
    await trial.each(async (contender) => {
      urls.set(contender, await serveHydratingApp(contender, "list", { stories: STORIES }, MARK_LOAD));
    });
    await trial.rounds(ROUNDS, async (contender) => {
      trial.record("script", contender, await withPage((page) => loadAndUpvote(page, urls.get(contender))));
    });
  },
  targets(median) {
    const against = (name) => [`Script to first upvote, against ${name}`, median("script") / median("script", name)];
    return [atMost(...against("svelte"), 0.2), atMost(...against("solid"), 0.2), under(...against("marko"), 1)];
  },
};
