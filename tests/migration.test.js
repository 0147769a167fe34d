import assert from "node:assert/strict";
import { browserTest } from "./support/browser.js";
import { startServer, succeed } from "./support/cli.js";
import { createProject } from "./support/project.js";

// Written as projects for the earlier compiler are: pages that are not exported, types imported as values, CommonJS.
const FILES = {
  "package.json": "{}",
  "config/prism.config.json":
    '{ "projectPath": "views", "assetPath": "assets", "outputPath": "public", "serverOutputPath": "ssr-templates" }',
  "ssr-templates/prism.js": "// Left by the earlier compiler",
  "assets/styles/index.css": "body { order: 1 }",
  "assets/scripts/track.js": "var tracked = []; function track(id) { tracked.push(id); }",
  "assets/scripts/keys.js": 'addEventListener("keydown", ({ key }) => key === "a" && Router.goTo("/note/a"));',
  "views/site.layout.prism": `<template><header><a relative href="/">All</a></header><main><slot></slot></main></template>
    <script>@Layout export class SiteLayout extends Component {}</script>`,
  "views/note.component.prism": `<template><a relative $href="\`/note/\${id}\`">{text}</a><button @click="star">{stars}</button></template>
    <script>
      export interface INote { id: string, text: string, stars: number }
      export class NoteComponent extends Component<INote> {
        star() { this.data.stars++; track(this.data.id); }
      }
    </script>`,
  "views/feed.page.prism": `<template><ol #for="const post of posts"><li><NoteComponent $data="post"></NoteComponent></li></ol></template>
    <script>
      import {NoteComponent, INote} from "./note.component.prism";
      import {SiteLayout} from "./site.layout.prism";
      @Page("/") @UseLayout(SiteLayout)
      class FeedPage extends Component<{posts: Array<INote>}> {
        async load() { this.data.posts = await (await fetch("/notes")).json(); }
      }
    </script>`,
  "views/note.page.prism": `<template><h1>One note</h1><NoteComponent $data="note"></NoteComponent></template>
    <script>
      import {NoteComponent, INote} from "./note.component.prism";
      import {SiteLayout} from "./site.layout.prism";
      @Page("/note/:noteID") @UseLayout(SiteLayout)
      class NotePage extends Component<{note: INote}> {
        async load({noteID}) { this.data.note = (await (await fetch("/notes")).json()).find(({id}) => id === noteID); }
      }
    </script>
    <style>h1 { order: 2 }</style>`,
  "index.js": `const express = require("express");
    const posts = [{ id: "a", text: "Apples", stars: 4 }, { id: "b", text: "Bread", stars: 7 }];
    const server = express()
      .use(express.static("public"))
      .get("/", (_, response) => response.send(require("./ssr-templates/feed.page.prism").renderFeedPagePage({ posts })))
      .get("/notes", (_, response) => response.json(posts))
      .listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + server.address().port));`,
};

browserTest("a project written for the earlier compiler builds and works unchanged", async (page, t) => {
  const project = createProject(t, FILES, { packages: ["express"] });
  await succeed(project, "compile-application", "config/prism.config.json");
  await page.goto((await startServer(t, project, ["index.js"])).url);
  const orderOf = (selector) => page.locator(selector).evaluate((element) => getComputedStyle(element).order);

  await page.getByRole("button", { name: "7" }).click();
  await page.getByRole("button", { name: "8" }).waitFor();
  await page.getByText("Apples").click();
  await page.getByRole("heading", { name: "One note" }).waitFor();
  assert.deepEqual([await orderOf("body"), await orderOf("h1")], ["1", "2"]);
  await page.getByText("All").click();
  await page.getByText("Bread").waitFor();
  assert.deepEqual(await page.evaluate(() => window.tracked), ["b"]);
  await page.keyboard.press("a");
  await page.getByRole("heading", { name: "One note" }).waitFor();
});
