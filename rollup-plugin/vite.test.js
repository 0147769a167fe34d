import assert from "node:assert/strict";
import { test } from "node:test";
import prism from "prism-sfc/rollup";
import { build, createServer } from "vite";
import { browserTest } from "../tests/support/browser.js";
import { readOutput } from "../tests/support/bundlers.js";
import { component, runInJsdom } from "../tests/support/components.js";
import { createProject, PACKAGE_ROOT } from "../tests/support/project.js";

const card = (tag, order) =>
  component("Card", { head: `@TagName("${tag}")`, style: `p { order: ${order}; background: url(./dot.png) }` });
const FILES = {
  "package.json": '{ "sideEffects": false, "type": "module" }',
  "index.html": '<main-view></main-view><script type="module" src="/main.js"></script>',
  "main.js": 'import "./main.prism";',
  "main.prism": component("MainView", {
    template: "<Card></Card>",
    head: 'import { Card } from "~/card.prism";',
    style: "b { order: 2 }",
  }),
  "ui/card.prism": card("old-card", 1),
  "ui/dot.png": "dot",
};

const configFor = (project, settings) => ({
  root: project.root,
  configFile: false,
  logLevel: "silent",
  plugins: [prism()],
  resolve: { alias: { "~": project.path("ui") } },
  ...settings,
});

test("a build sends CSS through Vite's pipeline", async (t) => {
  const project = createProject(t, FILES);
  const rollupOptions = { input: project.path("main.js") };
  await build(configFor(project, { build: { assetsInlineLimit: 0, rollupOptions } }));
  const { js, css } = readOutput(project.path("dist"));
  assert.ok(runInJsdom(js).querySelector("main-view old-card p"));
  assert.match(css, /old-card p\{.*url\(\/assets\/dot-[\w-]+\.png\).*main-view b\{order:2\}/);
});

test("the list of assets has the one stylesheet of cssCodeSplit: false, and no relative base", async (t) => {
  const project = createProject(t, {
    "main.js": 'import "prism-sfc/pages";',
    "pages/home.prism": component("HomePage", { head: '@Page("/")', style: "p { order: 7 }" }),
  });
  const plugins = [prism({ pages: "pages", lazyPages: true, relativeBasePath: "/app" })];
  const rollupOptions = { input: project.path("main.js") };
  await build(configFor(project, { plugins, base: "./", build: { cssCodeSplit: false, rollupOptions } }));
  const { files } = readOutput(project.path("dist"));
  const { styles, scripts, pages } = JSON.parse(files["prism-assets.json"]);
  assert.deepEqual(
    styles.map((url) => files[url.slice("/app/".length)].replace(/\s*\/\*.*/s, "")),
    ["home-page p{order:7}"],
  );
  assert.match(scripts.join(), /^\/app\/assets\/main-/);
  assert.deepEqual(pages["home-page"].styles, []);
});

test("an ssr build gives the server module", async (t) => {
  const project = createProject(t, FILES);
  await build(configFor(project, { build: { ssr: "main.prism" } }));
  assert.match((await import(project.path("dist/main.js"))).renderMainViewComponent({}), /^<main-view[^>]*><old-card/);
});

test("a build rejects two files with one tag", async (t) => {
  const twins = { "main.js": 'import "./main.prism"; import "./twin.prism";', "twin.prism": card("old-card", 1) };
  const project = createProject(t, { ...FILES, ...twins, "dot.png": "" });
  const settings = { build: { rollupOptions: { input: project.path("main.js") } } };
  await assert.rejects(build(configFor(project, settings)), /duplicate-tag/);
});

browserTest("the development server serves both sides, and follows a child's tag and style", async (page, t) => {
  const project = createProject(t, FILES);
  const fs = { allow: [project.root, PACKAGE_ROOT] };
  const server = await createServer(configFor(project, { server: { host: "127.0.0.1", port: 0, fs } }));
  const hasOrder = ([selector, order]) => {
    const element = document.querySelector(selector);
    return element && getComputedStyle(element).order === order;
  };
  try {
    await server.listen();
    assert.match((await server.ssrLoadModule("/main.prism")).renderMainViewComponent({}), /<old-card/);
    await page.goto(server.resolvedUrls.local[0]);
    await page.waitForFunction(hasOrder, ["main-view old-card p", "1"]);
    project.write({ "ui/card.prism": card("new-card", 5) });
    await page.waitForFunction(hasOrder, ["main-view new-card p", "5"]);
    assert.match((await server.ssrLoadModule("/main.prism")).renderMainViewComponent({}), /<new-card/);
  } finally {
    await server.close();
  }
});

test("a Rollup or a Vite that is too old is refused", () => {
  const startIn = (plugin, rollupVersion) => () => plugin.buildStart.call({ meta: { rollupVersion } });
  assert.throws(startIn(prism(), "3.9.1"), /needs Rollup 3\.29 or later, and this is 3\.9\.1/);
  const inVite = prism();
  inVite.configResolved({ root: ".", base: "/", build: {}, css: {}, plugins: [] });
  assert.throws(startIn(inVite, "3.29.5"), /needs Vite 5 or later/);
});
