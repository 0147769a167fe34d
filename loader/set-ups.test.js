import assert from "node:assert/strict";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import loader from "prism-sfc/loader";
import { buildWithWebpack } from "../tests/support/bundlers.js";
import { component, runInJsdom } from "../tests/support/components.js";
import { createProject, temporaryFolder } from "../tests/support/project.js";

test("a linked library with no prism-sfc of its own shares the project's runtime", async (t) => {
  const library = temporaryFolder(t);
  const head = 'import { store } from "prism-sfc/runtime"; const state = store({ word: "linked" });';
  writeFileSync(join(library, "card.prism"), component("LinkedCard", { head, template: "<p>{state.word}</p>" }));
  const project = createProject(t, {
    "main.js": 'import "./main.prism";',
    "main.prism": component("MainView", {
      template: "<LinkedCard />",
      head: 'import { LinkedCard } from "ui/card.prism";',
    }),
  });
  symlinkSync(library, project.path("node_modules/ui"), "junction");
  const { js } = await buildWithWebpack(project);
  assert.equal(runInJsdom(js).querySelector("main-view linked-card p").textContent, "linked");
  assert.equal(js.match(/class Observer\b/g).length, 1);
});

test("a relative public path is taken from the site's base, by the list of assets and by the browser", async (t) => {
  const project = createProject(t, {
    "main.js": 'import "prism-sfc/pages";',
    "pages/deep.prism": component("DeepPage", { head: '@Page("/a/b")', template: '<img src="./dot.png">' }),
    "pages/dot.png": "dot",
  });
  const options = { pages: "pages", lazyPages: true, relativeBasePath: "/app" };
  const { files, js } = await buildWithWebpack(project, { options, output: { publicPath: "./static/" } });
  const { scripts, pages } = JSON.parse(files["prism-assets.json"]);
  assert.deepEqual(
    [scripts, pages["deep-page"].preloads],
    [["/app/static/main.js"], ["/app/static/deep-page.chunk.js"]],
  );
  assert.match(files["main.js"], /__webpack_require__\.p = "\/app\/static\/"/);
  assert.match(js, /"\/app\/static\/assets\/dot\.\w+\.png/);
});

test("a bundler that is too old is refused", async () => {
  const runIn = (webpack) =>
    new Promise((resolve) => loader.call({ _module: {}, _compiler: { webpack }, async: () => resolve }));
  assert.equal(
    (await runIn({ version: "5.9.0" })).message,
    "prism-sfc needs webpack 5.71 or later, and this is 5.9.0. Upgrade webpack.",
  );
  assert.match((await runIn(undefined)).message, /webpack 5\.71 or later, and this is an earlier one/);
  assert.match((await runIn({ version: "5.75.0", rspackVersion: "1.2.8" })).message, /Rspack 1\.7 or later/);
});
