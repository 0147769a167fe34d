import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import MiniCssExtractPlugin from "mini-css-extract-plugin";
import { buildWithWebpack } from "../tests/support/bundlers.js";
import { component, parentOf, runInJsdom } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";

const require = createRequire(import.meta.url);
const packages = ["css-loader", "style-loader", "thread-loader"];
const FILES = {
  "package.json": '{ "sideEffects": false }',
  "main.js": 'import "./main.prism";',
  "main.prism": parentOf("Card", "./c#/card.prism", { style: "p { order: 2 }" }),
  "c#/card.prism": component("Card", { style: "p { order: 1; background: url(./dot.png) }" }),
  "c#/dot.png": "dot",
};
const STYLES = /card-component p\{[^}]*url\("?(http:\/\/localhost)?\/\w+\.png"?\)[^]*main-view p\{order:2\}/;

const through = (...use) => ({ module: { rules: [{ test: /\.prism$/, use }] } });
const threaded = through({ loader: "thread-loader", options: { workers: 1 } }, "prism-sfc/loader");

test("css-loader with mini-css-extract-plugin", async (t) => {
  const { css } = await buildWithWebpack(createProject(t, FILES, { packages }), {
    rules: [{ test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] }],
    plugins: [new MiniCssExtractPlugin()],
  });
  assert.match(css, STYLES);
});

test("css-loader with style-loader, in a rule limited to the project's folder", async (t) => {
  const project = createProject(t, FILES, { packages });
  const rules = [{ test: /\.css$/, include: project.root, use: ["style-loader", "css-loader"] }];
  const { js, css } = await buildWithWebpack(project, { rules });
  assert.match(runInJsdom(js).head.textContent, STYLES);
  assert.equal(css, "");
});

test("thread-loader keeps styles and tags, and still finds errors and duplicate tags", async (t) => {
  // thread-loader itself cannot read a path that holds a #.
  const project = createProject(t, JSON.parse(JSON.stringify(FILES).replaceAll("c#", "ui")), { packages });
  const { js, css } = await buildWithWebpack(project, threaded);
  assert.match(css, STYLES);
  assert.ok(runInJsdom(js).querySelector("card-component p"));

  project.write({ "main.js": 'import "./main.prism"; import "./twin.prism";', "twin.prism": component("Card") });
  await assert.rejects(buildWithWebpack(project, threaded), /duplicate-tag.*twin\.prism:4:/);
  project.write({ "twin.prism": component("Twin", { template: "{nope}", type: "{ a: 1 }" }) });
  await assert.rejects(buildWithWebpack(project, threaded), /twin\.prism:1:12 /);
});

test("components restored from the filesystem cache keep their side effects", async (t) => {
  const project = createProject(t, FILES);
  const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
  // webpack does not trust its cache for a file that is only moments old.
  const snapshot = { module: { hash: true }, resolve: { hash: true } };
  const first = await buildWithWebpack(project, { cache, snapshot });
  const second = await buildWithWebpack(project, { cache, snapshot });
  const { modules, builtModules } = second.stats.compilation;
  const components = [...modules].filter((module) => module.resource?.endsWith(".prism"));
  assert.ok(components.length > 0 && !components.some((module) => builtModules.has(module)));
  assert.deepEqual(second.files, first.files);
  assert.match(second.css, STYLES);
});

test("a node target gives the server module, unless the option says otherwise", async (t) => {
  const project = createProject(t, FILES);
  const output = { filename: "main.cjs", library: { type: "commonjs2" } };
  const settings = { entry: "main.prism", target: "node", output };
  await buildWithWebpack(project, settings);
  assert.match(require(project.path("out/main.cjs")).renderMainViewComponent({}), /^<main-view/);
  assert.match((await buildWithWebpack(project, { ...settings, options: { target: "client" } })).js, /customElements/);
});

test("development mode turns dev on", async (t) => {
  const { js, css } = await buildWithWebpack(createProject(t, FILES), { mode: "development", devtool: false });
  assert.match(css, /order: 2;/);
  assert.ok(runInJsdom(js).querySelector("card-component p"));
});

test("the loader's options and the loaders before it apply to the CSS too", async (t) => {
  const preprocessor = "module.exports = function (text) { return text.replace('2', this.getOptions().to); };";
  const project = createProject(t, { ...FILES, "swap.cjs": preprocessor });
  const prism = { loader: "prism-sfc/loader", options: { dev: true, relativeBasePath: "/a!b" } };
  const { css } = await buildWithWebpack(project, through(prism, { loader: "./swap.cjs", options: { to: 7 } }));
  assert.match(css, /order: 7;/);
});

test("a real file named like a component's stylesheet stays separate", async (t) => {
  const main = { "main.js": 'import "./main.prism"; import "./main.prism.css";', "package.json": "{}" };
  const { css } = await buildWithWebpack(createProject(t, { ...FILES, ...main, "main.prism.css": "b{order:3}" }));
  assert.match(css, /order:2[^]*order:3/);
});

test("a ! in a folder's name is no loader separator", async (t) => {
  const files = JSON.parse(JSON.stringify(FILES).replace("./c#/card.prism", "~/card.prism").replaceAll("c#", "wow!"));
  const project = createProject(t, files);
  const { css } = await buildWithWebpack(project, { resolve: { alias: { "~": project.path("wow!") } } });
  assert.match(css, STYLES);
});

test("the loader's own helper module is not in the output", async (t) => {
  assert.doesNotMatch((await buildWithWebpack(createProject(t, FILES))).js, /guard\.js/);
});

test("TypeScript that has no rule may hold enums and parameter properties, in a cached build too", async (t) => {
  const project = createProject(t, {
    "main.js": 'import "./unit.ts"; import "./main.prism";',
    "main.prism": component("MainView", { template: "{new Money(2)}", head: 'import { Money } from "./money.ts";' }),
    "money.ts": `import { Unit } from "./deep.ts";
      export class Money { constructor(public amount: number) {} toString() { return this.amount + Unit.Euro; } }`,
    "unit.ts": "export enum Unused { One }",
    "deep.ts": 'export enum Unit { Euro = " EUR" }',
  });
  const cache = { type: "filesystem", cacheDirectory: project.path("cache") };
  const shown = async () => runInJsdom((await buildWithWebpack(project, { cache })).js).body.textContent;
  assert.deepEqual([await shown(), await shown()], ["2 EUR", "2 EUR"]);
  project.write({ "deep.ts": 'export enum Unit { Euro = " euros" }' });
  assert.equal(await shown(), "2 euros");
  project.write({ "deep.ts": "export enum Unit { Euro = }" });
  await assert.rejects(shown, /deep\.ts/);
});
