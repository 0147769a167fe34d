import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { createFileHandler, toNodeListener } from "prism-sfc/server";
import { browserTest } from "../support/browser.js";
import { createProject } from "../support/project.js";
import { buildBothSides, BUNDLERS, endsOf, versionOf } from "../support/tools.js";

const DOT = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

const FILES = {
  "package.json": '{ "type": "module", "sideEffects": ["./client.js"] }',
  "client.js": 'import "prism-sfc/pages";',
  "server.js": `import pages from "prism-sfc/pages";
    import { createHandler } from "prism-sfc/server";
    export const handlerFor = (assets) => createHandler({ pages, assets });`,
  "dot.svg": DOT,
  "step.ts": "export enum Step { Small = 1, Large = 10 }",
  "notes.server.ts": 'export const notes: string[] = ["kept-back"];',
  "count-row.prism": `<template><button @click="add">{count}</button><slot></slot></template>
    <script>
      import { Step } from "./step.ts";
      export class CountRow extends Component<{ count: number }> {
        #step = Step.Large;
        add() { this.data.count += this.#step; }
      }
    </script>
    <style>button { order: 3; background: url(./dot.svg) }</style>`,
  "pages/home.prism": `<template>
      <div #for="const row of rows"><CountRow $data="row">items</CountRow></div>
      <output>{rows.reduce((sum, row) => sum + row.count, 0)}</output>
      <img src="../dot.svg" alt=""><a relative href="/notes">Notes</a>
    </template>
    <script>
      import { CountRow } from "../count-row.prism";
      @Page("/")
      export class HomePage extends Component<{ rows: { count: number }[] }> {
        load() { this.data.rows = [{ count: 1 }, { count: 2 }]; }
      }
    </script>`,
  "pages/notes.prism": `<template>
      <h1>{notes.join()}</h1>
      <form #action="add"><input name="note" value="second"><button>Add</button></form>
    </template>
    <script>
      import { notes } from "../notes.server.ts";
      @Page("/notes")
      export class NotesPage extends Component<{ notes: string[] }> {
        @Server load() { this.data.notes = notes; }
        @Action add(form) { notes.push(form.get("note")); }
      }
    </script>
    <style>h1 { order: 4 }</style>`,
};

async function serveSite(t, { client, server }) {
  const handler = createFileHandler({
    files: Object.keys(client.files).map((name) => ({ name })),
    open: (name) => new Blob([client.files[name]]),
    next: server.handlerFor(JSON.parse(client.files["prism-assets.json"])),
  });
  const listening = createServer(toNodeListener(handler));
  await once(listening.listen(0, "127.0.0.1"), "listening");
  t.after(() => listening.close().closeAllConnections());
  return `http://127.0.0.1:${listening.address().port}`;
}

for (const name of BUNDLERS.flatMap(endsOf)) {
  browserTest(`${name} ${versionOf(name)} builds a site that hydrates, navigates and posts`, async (page, t) => {
    const project = createProject(t, FILES);
    const built = await buildBothSides(name, project, { pages: project.path("pages"), lazyPages: true });
    assert.ok(!built.client.js.includes("kept-back"));
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "response",
      (answer) => answer.status() >= 400 && !/favicon/.test(answer.url()) && faults.push(answer.url()),
    );
    const orderOf = (selector) => page.$eval(selector, (element) => getComputedStyle(element).order);

    await page.goto(await serveSite(t, built));
    await page.evaluate(() => (window.isFirstDocument = true));
    await page.getByRole("button", { name: "2" }).click();
    assert.deepEqual(
      [await page.textContent("output"), await orderOf("button"), await page.$eval("img", (image) => image.width)],
      ["13", "3", 7],
    );
    await page.click("a");
    await page.getByRole("button", { name: "Add" }).click();
    await page.getByText("kept-back,second").waitFor();
    assert.deepEqual([await orderOf("h1"), await page.evaluate("window.isFirstDocument"), faults], ["4", true, []]);
  });
}

for (const name of endsOf("vite")) {
  test(`${name} ${versionOf(name)} serves both sides in development, and keeps server code from the browser`, async (t) => {
    const project = createProject(t, FILES);
    const [vite, { default: prism }] = [await import(name), await import("prism-sfc/rollup")];
    const server = await vite.createServer({
      root: project.root,
      configFile: false,
      logLevel: "silent",
      plugins: [prism()],
      server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
    });
    t.after(() => server.close());
    const { renderCountRowComponent } = await server.ssrLoadModule("/count-row.prism");
    assert.match(renderCountRowComponent({ count: 5 }), /<button[^>]*>5</);
    assert.match((await server.transformRequest("/pages/notes.prism")).code, /import\.meta\.hot\.accept/);
    await assert.rejects(server.transformRequest("/notes.server.ts"), /server-only-import/);
  });
}
