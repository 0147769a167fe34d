import assert from "node:assert/strict";
import { test } from "node:test";
import { browserTest } from "../../tests/support/browser.js";
import { buildWithRollup, bundlers } from "../../tests/support/bundlers.js";
import { createProject } from "../../tests/support/project.js";
import { buildSite } from "../../tests/support/site.js";

const files = {
  "types.ts": `export interface Task { id: number; title: string; state: "open" | "done"; due?: Date; owner: { name: string; email: string } }`,
  "task-row.prism": `<template>
    <h3 $title="state">{title}</h3>
    <p #if="state === 'open'">By <b>{owner.name}</b><slot>.</slot></p>
    <time>{due}</time>
  </template>
  <script>
    import type { Task } from "./types.ts";
    export class TaskRow extends Component<Task> {}
  </script>`,
  "main.prism": `<template>
    <h1>{count}</h1>
    <div #for="const task of tasks" #key="task.id">
      <TaskRow $data="task"><i>{task.id}</i></TaskRow>
    </div>
    <button @click="onSave">Save</button>
    <small $lang="place()">{place()}</small>
    <input #bind="note"><u>{note}</u>
  </template>
  <script>
    import { TaskRow } from "./task-row.prism";
    import type { Task } from "./types.ts";
    const place = () => globalThis.place ?? "here";
    export class TaskList extends Component<{ count: number; tasks: Task[]; note: string; token: string; onSave?: () => void }> {}
  </script>`,
};

const task = (id, more) => ({
  id,
  title: `Task ${id}`,
  state: "open",
  owner: { name: "Ada", email: "a@example.test" },
  ...more,
});
const data = { count: 1234, note: "", token: "secret", tasks: [task(1), task(2, { state: "done", due: new Date(0) })] };

/**
 * Opens the server's HTML, after `edit`. `run(action)` calls it in the page with the list's element, and gives the
 * messages since the last call, each without its fix and on one line.
 */
async function openList(page, t, { edit = String, given = data, options } = {}) {
  const site = await buildSite(t, files, { options: { dev: true, ...options } });
  const messages = await site.open(page, edit(site.server.renderTaskListComponent(given)));
  const brief = (message) =>
    message
      .replace(/^%s |\[prism\] | JSHandle@node$/g, "")
      .replace(/\n.*/, "")
      .replace(/\n +/g, " ")
      .replace(/\([^()]*\//g, "(");
  async function run(action = () => {}, argument) {
    await page.locator("task-list").evaluate(action, argument);
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    return messages.splice(0).map(brief);
  }
  return { ...site, run, messages };
}

browserTest("a sound page gets no warning: asleep, awake, typed in, written to or rendered anew", async (page, t) => {
  const { run } = await openList(page, t, {
    edit: (html) => `${html}<script>document.querySelector("input").value = "typed"</script>`,
  });
  assert.deepEqual(await run(), []);
  assert.deepEqual(await run(({ data }) => void [data.tasks[0].due, data.tasks[1].owner.name, data.onSave]), []);
  const rewrite = ({ data }, added) => {
    // Each step alone is unsound.
    data.tasks[0].id = 2;
    data.tasks[1].id = 1;
    data.count = "none";
    data.count = data.tasks.push(added);
    void data.tasks[2].owner.email;
  };
  assert.deepEqual(await run(rewrite, task(3)), []);
  assert.deepEqual(
    await run((list, given) => list.append(Object.assign(document.createElement("task-list"), { data: given })), data),
    [],
  );
});

const ROW = (line) => `in <task-row> (task-row.prism:${line}) in <task-list> (main.prism:4)`;
const mismatches = [
  ["another element", (html) => html.replaceAll("b>", "em>"), `Expected <b>, found <em>. ${ROW(3)}`],
  [
    "added whitespace",
    (html) => html.replace("<h1", "\n$&"),
    'Expected <h1>, found the text "\\n". in <task-list> (main.prism:2)',
  ],
  [
    "a lost comment",
    (html) => html.replace("<!--[0-->", ""),
    `Expected the comment that opens #if, found <p>. ${ROW(3)}`,
  ],
  [
    "other slotted content",
    (html) => html.replace(/(<\/?)i>/g, "$1s>"),
    "Expected <i>, found <s>. in <task-list> (main.prism:4)",
  ],
  [
    "a missing element",
    (html) => html.replace(/<u>.*<\/u>/, ""),
    "Expected <u>, found nothing. in <task-list> (main.prism:8)",
  ],
];

for (const [name, edit, expected] of mismatches) {
  browserTest(`markup with ${name} is reported on load`, async (page, t) => {
    const { run } = await openList(page, t, { edit });
    assert.deepEqual(await run(), [`markup-mismatch: The server's markup does not match the template. ${expected}`]);
  });
}

browserTest("a value that the server rendered otherwise is reported on waking", async (page, t) => {
  const { run } = await openList(page, t, { edit: (html) => `${html}<script>place = "there"</script>` });
  const [message, ...others] = await run(({ data }) => data.count);
  assert.match(
    message,
    /^value-mismatch: .* Expected lang="there", found lang="here". in <task-list> \(main.prism:7\)$/,
  );
  assert.deepEqual(others, []);
});

browserTest("what other code added before the script loaded is not reported", async (page, t) => {
  const edit = (html) =>
    html.replace("1234", "<mark>12</mark>34").replaceAll(/<(ul|li|task-row)\b/g, "<ins>ad</ins><!--ad-->$&");
  const { run } = await openList(page, t, { edit });
  assert.deepEqual(await run(({ data }) => data.count), []);
});

browserTest("data that contradicts its type is reported, from the server and after a write", async (page, t) => {
  const { run } = await openList(page, t, { given: { ...data, count: "7" } });
  const LIST = "in <task-list> (main.prism:14)";
  assert.deepEqual(await run(({ data }) => data.count), [
    `type-mismatch: data.count is the string "7", but is declared as number. ${LIST}`,
  ]);
  assert.deepEqual(await run(({ data }) => void (data.count = 7)), []);
  assert.deepEqual((await run(({ data }) => void (data.tasks[1].state = "shut"))).sort(), [
    `type-mismatch: data.state is the string "shut", but is declared as "open" | "done". ${ROW(8)}`,
    `type-mismatch: data.tasks[1].state is the string "shut", but is declared as "open" | "done". ${LIST}`,
  ]);
  const missing = await run(({ data }) => void ((data.tasks[1].state = "done"), delete data.tasks[0].owner.name));
  assert.deepEqual(missing, [`type-mismatch: data.owner.name is undefined, but is declared as string. ${ROW(8)}`]);
});

browserTest("a duplicate key is reported once", async (page, t) => {
  const { run } = await openList(page, t);
  const push = ({ data }, added) => void data.tasks.push(added);
  assert.deepEqual(await run(push, task(1)), [
    "duplicate-key: Rows 0 and 2 have the same #key, the number 1. in <task-list> (main.prism:3)",
  ]);
  assert.deepEqual(await run(push, task(9)), []);
});

browserTest("a handler that is not a function is reported, and one that is gets called", async (page, t) => {
  const { run } = await openList(page, t);
  await page.click("button");
  assert.deepEqual(await run(), [
    'handler-not-function: The handler in @click="onSave" is undefined. in <task-list> (main.prism:6)',
  ]);
  await run(({ data }) => void (data.onSave = (event) => (document.title = event.type)));
  await page.click("button");
  assert.deepEqual([await page.title(), await run()], ["click", []]);
});

browserTest("a read of a field that was not sent points to @Carry", async (page, t) => {
  const { messages } = await openList(page, t);
  const read = (action) => Promise.all([page.waitForEvent("console"), page.locator("task-list").evaluate(action)]);
  await read(({ data }) => data.token);
  await read(({ data }) => data.tasks[1].owner.email);
  assert.equal(messages.length, 2);
  assert.match(
    messages[0],
    /field-not-sent: data.token was read.*\n.*@Carry\(token\).*\n.*<task-list> .*main.prism:14/,
  );
  assert.match(messages[1], /field-not-sent: data.*owner.email was read.*\n.*@Carry\((owner|tasks)\)/);
});

browserTest("a tag that other code has defined is reported, but not the same code loaded twice", async (page, t) => {
  const { run, served, project } = await openList(page, t, {
    edit: (html) => `${html}<script>customElements.define("x-taken", class Taken extends HTMLElement {})</script>`,
  });
  const load = async (name, changes, entry = "main.prism") => {
    project.write(changes);
    served[name] = (await buildWithRollup(project, { entry, options: { dev: true } })).js;
    return run((_, url) => import(url).then(() => {}), `/${name}`);
  };
  assert.deepEqual(await load("same.js", {}), []);
  const [changed, ...others] = await load("changed.js", {
    "task-row.prism": files["task-row.prism"].replace("By", "From"),
  });
  assert.match(
    changed,
    /^tag-redefined: <task-row> is already defined by other code \(task-row.prism:8\).* in <task-row> \(task-row.prism:8\)$/,
  );
  assert.deepEqual(others, []);
  assert.match(
    (await load("taken.js", { "x-taken.prism": "<template></template>" }, "x-taken.prism"))[0],
    /<x-taken> .* another class \(Taken\)/,
  );
});

for (const [name, build] of Object.entries(bundlers)) {
  test(`${name}: no byte of the checks reaches production`, async (t) => {
    const project = createProject(t, files);
    async function bundle(dev) {
      const settings = name === "rollup" ? { output: { sourcemap: true } } : { devtool: "source-map" };
      const output = await build(project, { entry: "main.prism", options: { dev }, ...settings });
      const { sources } = JSON.parse(output.files["main.js.map"]);
      return { js: output.js, hasModule: sources.some((source) => source.includes("runtime/dev/")) };
    }
    const [development, production] = [await bundle(true), await bundle(false)];
    assert.deepEqual([development.hasModule, production.hasModule], [true, false]);
    for (const trace of ["withChecks", "withKeyCheck", "isHandler", '"outline"', "[prism]", "console.", '"email"']) {
      assert.deepEqual([trace, development.js.includes(trace), production.js.includes(trace)], [trace, true, false]);
    }
  });
}
