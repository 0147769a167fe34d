import assert from "node:assert/strict";
import { browserTest } from "../../tests/support/browser.js";
import { webpackConfig } from "../../tests/support/bundlers.js";
import { eventually, servePrism } from "../../tests/support/cli.js";
import { createProject } from "../../tests/support/project.js";

const FILES = {
  "views/board.prism": `<template>
      <h1>Board {title}</h1>
      <ul #for="const task of tasks"><li><TaskRow $data="task" /></li></ul>
      <Panel><button id="add" @click="add">Add to {tasks.length}</button></Panel>
      <Tally $data="{ label: 'Tally' }" />
    </template>
    <script>
      import { Panel } from "./panel.prism";
      import { Tally } from "./tally.prism";
      import { TaskRow } from "./task-row.prism";
      interface Data { title: string; owner: string; tasks: { name: string; votes: number }[] }
      @Page("/")
      export class BoardPage extends Component<Data> {
        load() { this.data = { title: "one", owner: "the team", tasks: [{ name: "a", votes: 1 }, { name: "b", votes: 2 }] }; }
        add() { this.data.tasks.push({ name: "new", votes: 0 }); }
      }
    </script>
    <style>h1 { order: 1 }</style>`,
  "views/task-row.prism": `<template><button @click="votes++">{name}: {votes}</button></template>
    <script>export class TaskRow extends Component<{ name: string; votes: number }> {}</script>`,
  "views/panel.prism": "<template><section><slot></slot></section></template>",
  "views/tally.prism": `<template><button id="tally" @click="step">{label} {count}{unit}</button></template>
    <script>
      import { STEP } from "./step.ts";
      @Shadow @Default({ count: 0, unit: "x" })
      export class Tally extends Component<{ label: string; count: number; unit: string }> {
        step() { this.data.count += STEP; }
        connected() { window.liveTallies = (window.liveTallies ?? 0) + 1; }
        disconnected() { window.liveTallies--; }
      }
    </script>
    <style>button { order: 1 }</style>`,
  "views/step.ts": "export const STEP: number = 1;",
};

async function underWebpack(t, project) {
  const [{ default: webpack }, { default: DevServer }] = await Promise.all([
    import("webpack"),
    import("webpack-dev-server"),
  ]);
  project.write({
    "main.js": 'import "./views/board.prism";',
    "views/step.ts": "export const STEP = 1;",
    "public/index.html":
      '<link rel="stylesheet" href="main.css"><router-component></router-component><script src="main.js"></script>',
  });
  const config = webpackConfig(project, {
    mode: "development",
    stats: "none",
    infrastructureLogging: { level: "none" },
  });
  const server = new DevServer({ host: "127.0.0.1", port: 0, static: project.path("public") }, webpack(config));
  await server.start();
  t.after(() => server.stop());
  return `http://127.0.0.1:${server.server.address().port}/`;
}

const underPrismDev = async (t, project) => (await servePrism(t, project, "dev")).url;

for (const [name, start] of [
  ["prism dev", underPrismDev],
  ["webpack-dev-server", underWebpack],
]) {
  browserTest(`hot reloading under ${name}`, async (page, t) => {
    const project = createProject(t, FILES);
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (line) => line.text().startsWith("[prism]") && problems.push(line.text()));
    const load = (action) =>
      Promise.all([page.waitForEvent("websocket").then((socket) => socket.waitForEvent("framereceived")), action()]);
    const url = await start(t, project);
    await load(() => page.goto(url));
    await page.evaluate(() => (window.isSameDocument = true));

    const edit = (file, from, to) =>
      project.write({ [`views/${file}`]: project.read(`views/${file}`).replace(from, to) });
    const see = (text) => page.getByText(text, { exact: true }).waitFor();
    const click = (text) => page.getByText(text, { exact: true }).click();
    const step = (title, body) =>
      t.test(title, async () => {
        await body();
        assert.deepEqual(problems.splice(0), []);
        assert.equal(await page.evaluate(() => window.isSameDocument), true);
      });

    await step("a child's template changes in every row, touched or not, and its data stays shared", async () => {
      edit("task-row.prism", "{name}: {votes}", "{name} has {votes}");
      await click("b has 2");
      await see("a has 1");
      assert.equal(await page.evaluate(() => document.querySelector("board-page").data.tasks[1].votes), 3);
      await click("Add to 2");
      await see("new has 0");
    });

    await step("a style changes, and no node does", async () => {
      for (const [file, selector] of [
        ["board.prism", "h1"],
        ["tally.prism", "#tally"],
      ]) {
        const element = await page.locator(selector).elementHandle();
        edit(file, "order: 1", "order: 2");
        await eventually(
          async () => assert.equal(await element.evaluate((node) => getComputedStyle(node).order), "2"),
          30_000,
        );
      }
    });

    await step("a script edit brings new methods, private fields and defaults to a live element", async () => {
      await click("Tally 0x");
      edit(
        "tally.prism",
        /unit: "x"([^]*)step\(\) \{.*/,
        'unit: "y"$1#by = 10 * STEP; step() { this.data.count += this.#by; }',
      );
      await click("Tally 1y");
      await see("Tally 11y");
      assert.equal(await page.evaluate(() => window.liveTallies), 1);
    });

    await step("an edit of an imported module reaches the component", async () => {
      const old = await page.locator("#tally").elementHandle();
      edit("step.ts", "1", "2");
      await page.waitForFunction((node) => !node.isConnected, old);
      await click("Tally 11y");
      await see("Tally 31y");
    });

    await step("slotted content stays bound to its owner", async () => {
      edit("panel.prism", /section/g, "aside");
      await page.locator("aside #add").click();
      await see("Add to 4");
    });

    await step("a parent's edit keeps its data and its children's own", async () => {
      edit("board.prism", /<h1>Board([^]*)'Tally'/, "<h1>Plan$1'Total'");
      for (const text of ["Plan one", "b has 3", "Add to 4", "Total 31y"]) await see(text);
      assert.equal(await page.evaluate(() => window.liveTallies), 1);
    });

    await t.test("a field that was never sent is fetched, and a new tag is taken up", async () => {
      const showOwner = async () => (edit("board.prism", "Plan {title}", "Plan of {owner}"), see("Plan of the team"));
      await (start === underPrismDev ? load(showOwner) : showOwner());
      // The server's HTML shows before the modules have loaded, and an update for one that has not is lost.
      await page.waitForFunction(() => customElements.get("board-page"));
      edit("task-row.prism", "export class", '@TagName("job-row") export class');
      await page.locator("job-row").getByText("a has 1").waitFor();
    });
  });
}

browserTest("hot reloading of a lone component with inline styles, under Vite's own server", async (page, t) => {
  const source = `<template><button @click="count++">Old {count}</button></template>
    <script>@Default({ count: 0 }) export class Counter extends Component<{ count: number }> {}</script>
    <style>button { order: 1 }</style>`;
  const html = '<counter-component></counter-component><script type="module">import "./counter.prism";</script>';
  const project = createProject(t, { "counter.prism": source, "index.html": html });
  const [{ createServer }, { default: prism }] = await Promise.all([import("vite"), import("prism-sfc/rollup")]);
  const config = {
    root: project.root,
    logLevel: "silent",
    plugins: [prism({ css: "inline" })],
    server: { host: "127.0.0.1", port: 0 },
  };
  const server = await (await createServer(config)).listen();
  t.after(() => server.close());
  await Promise.all([
    page.goto(server.resolvedUrls.local[0]),
    page.waitForEvent("console", (line) => line.text().includes("connected")),
  ]);

  await page.getByText("Old 0").click();
  project.write({ "counter.prism": source.replace("Old", "New").replace("order: 1", "flex-grow: 2") });
  await page.getByText("New 1").click();
  const styleOf = (button) => [getComputedStyle(button).order, getComputedStyle(button).flexGrow];
  assert.deepEqual(await page.getByText("New 2").evaluate(styleOf), ["0", "2"]);
  const isSameClass = async () =>
    new (await import("/counter.prism?import")).Counter() instanceof customElements.get("counter-component");
  assert.equal(await page.evaluate(isSameClass), true);
});

browserTest("hot reloading in a sealed app keeps the data, and outside code stays refused", async (page, t) => {
  const project = createProject(t, {
    "prism.config.json": '{ "sealed": true }',
    "views/board.prism": `<template><h1>Board</h1><ul #for="const task of tasks"><li><TaskRow $data="task" /></li></ul></template>
      <script>
        import { TaskRow } from "./task-row.prism";
        @Page("/")
        export class BoardPage extends Component<{ tasks: { name: string; votes: number }[] }> {
          @Server load() { this.data.tasks = [{ name: "a", votes: 1 }]; }
        }
      </script>`,
    "views/task-row.prism": FILES["views/task-row.prism"],
  });
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  const url = await underPrismDev(t, project);
  await Promise.all([
    page.waitForEvent("websocket").then((socket) => socket.waitForEvent("framereceived")),
    page.goto(url),
  ]);
  await page.getByText("a: 1").click();
  project.write({ "views/task-row.prism": project.read("views/task-row.prism").replace(": {votes}", " has {votes}") });
  await page.getByText("a has 2").click();
  project.write({ "views/board.prism": project.read("views/board.prism").replace("Board<", "Plan<") });
  await page.getByText("Plan").waitFor();
  await page.getByText("a has 3").waitFor();
  assert.deepEqual(errors, []);
  const read = (tag) => page.locator(tag).evaluate((element) => element.data);
  await assert.rejects(read("task-row"), /Add @Open to TaskRow/);
  await assert.rejects(read("board-page"), /Add @Open to BoardPage/);
});
