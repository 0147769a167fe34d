import { contenders } from "../contenders/index.js";
import { heapSize, withPage } from "../harness/browser.js";
import { checkScores, upvote } from "../harness/list-page.js";
import { hasListPage, serveHydratingApp } from "../harness/pages.js";
import { under } from "../harness/targets.js";
import { stories } from "../workloads/stories.js";

const STORIES = stories(1000);

async function heapAfterUpvote(page, contender) {
  await page.goto(await serveHydratingApp(contender, "list", { stories: STORIES }));
  await upvote(page, STORIES);
  const size = await heapSize(page);
  await checkScores(page, STORIES);
  return size;
}

export default {
  name: "heap",
  title: "Memory after hydrating",
  accepts: hasListPage,
  measures: [{ id: "heap", title: "JavaScript heap, 1,000 stories", unit: "kB" }],
  run: (trial) =>
    trial.each(async (contender) => {
      trial.record("heap", contender, (await withPage((page) => heapAfterUpvote(page, contender))) / 1000);
    }),
  targets(median) {
    const peers = contenders.filter((contender) => contender.role === "peer" && hasListPage(contender));
    const lowest = Math.min(...peers.map(({ name }) => median("heap", name)));
    return [under("Sealed: heap, against the lowest peer", median("heap", "prism-sealed") / lowest, 1)];
  },
};
