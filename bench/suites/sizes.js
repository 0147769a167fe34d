import { watchScripts, withPage } from "../harness/browser.js";
import { gzipSize } from "../harness/build.js";
import { expectEqual } from "../harness/expect.js";
import { findAll, installHelpers } from "../harness/in-page.js";
import { checkScores, upvote } from "../harness/list-page.js";
import { hasListPage, serveClientApp, serveHydratingApp } from "../harness/pages.js";
import { sum } from "../harness/statistics.js";
import { atMost } from "../harness/targets.js";
import { stories } from "../workloads/stories.js";

const TODOS = [
  { text: "milk & <eggs>", done: true },
  { text: "bread", done: false },
];

const BUNDLES = [
  { app: "counter", mode: "client", title: "Counter, client-only", open: 780, data: { count: 0 } },
  { app: "counter", mode: "hydrate", title: "Counter, hydrating", open: 1250, sealed: 900, data: { count: 41 } },
  { app: "todo", mode: "client", title: "Todo, client-only", open: 3000, data: { todos: [] } },
  { app: "todo", mode: "hydrate", title: "Todo, hydrating", open: 4100, sealed: 3000, data: { todos: TODOS } },
  { app: "list", mode: "hydrate", title: "List page", open: 4750, sealed: 1000, data: { stories: stories(30) } },
].map((bundle) => ({ ...bundle, id: `${bundle.app}-${bundle.mode}` }));

const REMEMBER_BUTTON = `<script>window.serverButton = (${findAll})("button")[0]</script>`;

const click = (page, selector) =>
  page.evaluate((wanted) => window.markAction(() => window.findAll(wanted)[0].click()), selector);

async function useCounter(page, { count }) {
  for (const clicks of [0, 1, 2]) {
    if (clicks > 0) await click(page, "button");
    const shown = await page.evaluate(() => window.findAll("h5").flatMap((h5) => [h5.title, h5.textContent]));
    expectEqual("the counter", shown, [`${count + clicks}`, `Current count: ${count + clicks}`]);
  }
}

async function expectTodos(page, todos) {
  const shown = await page.evaluate(() => ({
    todos: window.findAll("li").map((item) => ({
      text: item.querySelector("span").textContent,
      done: item.querySelector("input").checked,
    })),
    notes: window.findAll("p:not([hidden])").map((note) => note.textContent),
    typed: window.findAll("form input")[0].value,
  }));
  const left = `${todos.filter(({ done }) => !done).length} left`;
  expectEqual("the todo app", shown, { todos, notes: todos.length ? [left] : ["Nothing to do", left], typed: "" });
}

async function useTodo(page, data) {
  const todos = structuredClone(data.todos);
  await expectTodos(page, todos);
  for (const text of ["<b>tea</b>", "jam"]) {
    await page.fill("form input", text);
    await click(page, "form button");
    todos.push({ text, done: false });
    await expectTodos(page, todos);
  }
  while (todos.length > 0) {
    await click(page, "li input");
    todos[0].done = !todos[0].done;
    await expectTodos(page, todos);
    await click(page, "li button");
    todos.shift();
    await expectTodos(page, todos);
  }
}

async function useList(page, data) {
  await upvote(page, data.stories);
  await checkScores(page, data.stories);
}

const SCENARIOS = { counter: useCounter, todo: useTodo, list: useList };

async function check(page, contender, { app, mode, data }) {
  const hydrates = mode === "hydrate";
  const url = hydrates ? serveHydratingApp(contender, app, data, REMEMBER_BUTTON) : serveClientApp(contender, app);
  await page.goto(await url);
  await installHelpers(page);
  await SCENARIOS[app](page, data);
  if (!hydrates) return;
  const isKept = await page.evaluate(() => window.serverButton === window.findAll("button")[0]);
  expectEqual(`whether the ${app} kept the server's nodes`, isKept, true);
}

const hasApp = (contender, { app, mode }) => (contender.listPage ? app === "list" : contender.entries[mode]);

/** What the page has fetched by the end of its scenario, each file gzipped by itself. */
const scriptBytes = (contender, bundle) =>
  withPage(async (page) => {
    const fetched = watchScripts(page);
    await check(page, contender, bundle);
    return sum(fetched().map(gzipSize));
  });

const targetsOf = (kind, label, median) =>
  BUNDLES.filter((bundle) => bundle[kind]).map((bundle) =>
    atMost(`${label}: ${bundle.title.toLowerCase()}`, median(bundle.id, `prism-${kind}`), bundle[kind], "B"),
  );

export default {
  name: "sizes",
  title: "JavaScript size, gzip",
  accepts: hasListPage,
  isExact: true,
  measures: BUNDLES.map(({ id, title }) => ({ id, title, unit: "B" })),
  run: (trial) =>
    trial.each(async (contender) => {
      for (const bundle of BUNDLES) {
        if (hasApp(contender, bundle)) trial.record(bundle.id, contender, await scriptBytes(contender, bundle));
      }
    }),
  targets: (median) => [...targetsOf("sealed", "Sealed", median), ...targetsOf("open", "Open", median)],
};
