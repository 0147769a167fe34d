import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import prism from "prism-sfc/rollup";
import { minify } from "terser";
import { buildWithRollup, bundlers } from "../support/bundlers.js";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";

const page = (name, route, style) => component(name, { head: `@Page("${route}")`, style });
const FILES = {
  "main.js": 'import "prism-sfc/pages";',
  "pages/first.prism": page("FirstPage", "/a/:name", "p { color: red }"),
  "pages/unused.prism": component("UnusedPart"),
};

for (const [name, build] of Object.entries(bundlers)) {
  test(`${name}: only pages are collected, and a new one is found by a cached build`, async (t) => {
    const project = createProject(t, FILES);
    const options = { pages: project.path("pages") };
    const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
    const first = await build(project, { options, ...(name === "webpack" && { cache }) });
    assert.deepEqual([/first-page/.test(first.js), /unused-part/.test(first.js)], [true, false]);
    project.write({ "pages/more/second.prism": page("SecondPage", "/b") });
    const second = await build(project, { options, cache: first.cache ?? cache });
    assert.match(second.js, /second-page/);
    const { scripts, styles } = JSON.parse(second.files["prism-assets.json"]);
    assert.deepEqual(
      [scripts, styles.map((url) => /first-page p/.test(second.files[url.slice(1)]))],
      [["/main.js"], [true]],
    );
  });

  test(`${name}: mistakes in collecting pages name their cause`, async (t) => {
    const project = createProject(t, { ...FILES, "pages/second.prism": page("SecondPage", "/a/:id/") });
    const options = { pages: project.path("pages"), lazyPages: true };
    await assert.rejects(build(project, { options }), /second\.prism:3:7 error duplicate-route.*first\.prism:3:7/);
    project.write({ "pages/second.prism": page("SecondPage", "b") });
    await assert.rejects(build(project, { options }), /second\.prism:3:7 error invalid-route/);
    await assert.rejects(build(project), /has nowhere to look/);
    await assert.rejects(
      build(project, { options: { pages: project.path("absent") } }),
      /absent, which is neither a folder/,
    );
    await assert.rejects(build(project, { options: { page: "pages" } }), /Did you mean "pages"/);
    await assert.rejects(build(project, { options: { assetsFile: "../a.json" } }), /"assetsFile" must be/);
  });

  test(`${name}: a component that is no page brings no router, and assetsFile lists it`, async (t) => {
    const project = createProject(t, {
      "main.js": 'import("./card.prism");',
      "card.prism": component("LinkCard", { template: '<a relative href="/a">A</a>', style: "a { color: red }" }),
    });
    const { js, files } = await build(project, { options: { assetsFile: "meta/assets.json" } });
    assert.doesNotMatch(js, /popstate/);
    const { scripts, styles, preloads } = JSON.parse(files["meta/assets.json"]).components["link-card"];
    const contentOf = (urls) => urls.map((url) => files[url.slice(1)]).join();
    assert.match(contentOf([...scripts, ...preloads]), /link-card/);
    assert.match(contentOf(styles), /link-card a/);
  });
}

test("Rollup: the entry's hash changes with a lazy page's CSS", async (t) => {
  const project = createProject(t, FILES);
  const settings = {
    options: { pages: project.path("pages"), lazyPages: true },
    output: { entryFileNames: "[name]-[hash].js", sourcemap: true },
  };
  const assetsOf = async () => JSON.parse((await buildWithRollup(project, settings)).files["prism-assets.json"]);
  const before = await assetsOf();
  project.write({ "pages/first.prism": page("FirstPage", "/a/:name", "p { color: blue }") });
  const { scripts, pages } = await assetsOf();
  assert.notDeepEqual(scripts, before.scripts);
  assert.ok(project.read(`out${scripts[0]}`).includes(pages["first-page"].styles[0]));
  assert.match(project.read(`out${pages["first-page"].styles[0]}`), /sourceMappingURL/);
});

test("Vite: a build lists a lazy page's files, and the development server notices pages come and go", async (t) => {
  const { build, createServer } = await import("vite");
  const project = createProject(t, FILES);
  const config = () => ({
    root: project.root,
    configFile: false,
    logLevel: "silent",
    plugins: [prism({ pages: "pages", lazyPages: true })],
  });
  await build({ ...config(), base: "/static/", build: { rollupOptions: { input: project.path("main.js") } } });
  const { styles, preloads } = JSON.parse(project.read("dist/prism-assets.json")).pages["first-page"];
  assert.match(project.read(styles[0].replace("/static", "dist")), /first-page p/);
  assert.match(project.read(preloads.at(-1).replace("/static", "dist")), /FirstPage/);

  const server = await createServer({ ...config(), server: { middlewareMode: true, ws: false } });
  const until = async (expected) => {
    const signal = AbortSignal.timeout(30_000);
    while ((await server.ssrLoadModule("prism-sfc/pages")).default.map(({ name }) => name).join() !== expected) {
      signal.throwIfAborted();
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
  try {
    await until("FirstPage");
    project.write({ "pages/second.prism": page("SecondPage", "/b") });
    await until("FirstPage,SecondPage");
    rmSync(project.path("pages/first.prism"));
    await until("SecondPage");
  } finally {
    await server.close();
  }
});

test("each part of the router is only in the bundles that need it", async (t) => {
  const template = '<p #if="list.length" @click="list.pop()">{list[0]}</p>';
  const pageWith = (parts) => component("MainPage", { head: '@Page("/")', template, ...parts });
  const marks = { server: "prism-router", forms: "FormData", Router: "isLoading", errors: "Internal server error" };
  const cases = [
    ["Links, history, scroll and focus", [], pageWith(), { context: "client" }],
    ["Pages as HTML", ["server"], pageWith()],
    ["Error pages", ["server", "errors"], pageWith({ head: '@Page("*")' })],
    ["Forms", ["server", "forms"], pageWith({ body: "@Action save() {}" })],
    ["`Router`", ["server", "Router"], pageWith({ body: "leave() { return Router; }" })],
  ];
  for (const [row, parts, source, options] of cases) {
    const { js } = await buildWithRollup(createProject(t, { "main.prism": source }), { entry: "main.prism", options });
    const { code } = await minify(js, { module: true, compress: { passes: 2 } });
    assert.deepEqual(
      Object.keys(marks).filter((part) => code.includes(marks[part])),
      parts,
      row,
    );
  }
});
