import assert from "node:assert/strict";
import { test } from "node:test";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import typescript from "@rollup/plugin-typescript";
import prism from "prism-sfc/rollup";
import { rollup } from "rollup";
import { buildWithRollup } from "../tests/support/bundlers.js";
import { component, parentOf, runInJsdom } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";

const styled = (name, order) => component(name, { style: `p { order: ${order} }` });
const orders = (css) => [...css.matchAll(/order:(\d+)/g)].map((match) => Number(match[1]));
const withStyle = (style) => ({ "main.js": 'import "./main.prism";', "main.prism": component("MainView", { style }) });

const MIXED = {
  "main.js": 'import "./main.prism";',
  "main.prism": component("MainView", {
    head: 'import { shout } from "./shout"; import "./plain.css"; import logo from "./logo.svg";',
    body: " connected() { this.title = shout(logo); } ",
    style: "p { order: 2 }",
  }),
  "shout.ts": 'import { Mark } from "./lib/index.js";\nexport const shout = (text: string) => text + Mark.Loud;',
  "lib/index.ts": 'export enum Mark { Loud = "!" }',
  "plain.css": "b { order: 1 }",
  "logo.svg": "<svg/>",
};

test("alone, it takes the TypeScript, CSS and assets that a script imports", async (t) => {
  const { js, css, files, warnings } = await buildWithRollup(createProject(t, MIXED), { output: { format: "iife" } });
  const [, logo] = /^http:\/\/localhost\/(.*)!$/.exec(runInJsdom(js).querySelector("main-view").title);
  assert.equal(files[logo], "<svg/>");
  assert.deepEqual(orders(css), [1, 2]);
  assert.deepEqual(warnings, []);
});

test("it leaves those files to the plugins that want them, and works beside terser", async (t) => {
  const project = createProject(t, {
    ...MIXED,
    "shout.ts": 'export const shout = (text: string): string => text + "!!".slice(text.length ** 0);',
    "tsconfig.json": '{ "compilerOptions": { "rootDir": "." } }',
  });
  const others = {
    name: "others",
    load: (id) => (id.endsWith(".svg") ? 'export default "theirs";' : null),
    transform: (_, id) => (id.endsWith(".css") ? "" : null),
  };
  const compiler = typescript({ tsconfig: project.path("tsconfig.json"), types: [], lib: ["es5"], target: "es2015" });
  const { js, css } = await buildWithRollup(project, { plugins: [nodeResolve(), compiler, others, terser()] });
  assert.equal(runInJsdom(js).querySelector("main-view").title, "theirs!");
  assert.deepEqual(orders(css), [2]);
  assert.match(js, /Math\.pow/, "only the TypeScript plugin lowers **");
});

test("a server module gets an asset's public path", async (t) => {
  const main = 'export { default } from "./logo.svg"; import "./plain.css";';
  const project = createProject(t, { ...MIXED, "main.js": main });
  const { css } = await buildWithRollup(project, { options: { target: "server", relativeBasePath: "/app" } });
  assert.match((await import(project.path("out/main.mjs"))).default, /^\/app\/assets\/logo-[\w-]+\.svg$/);
  assert.equal(css, "");
});

test("a package's components and CSS are bundled, and its JavaScript stays external", async (t) => {
  const { js, css } = await buildWithRollup(
    createProject(t, {
      "main.js": 'import "kit/reset.css"; import "./main.prism"; import "kit";',
      "main.prism": parentOf("Card", "kit/card.prism", { style: '@import "kit/theme.css";' }),
      "node_modules/kit/index.js": "",
      "node_modules/kit/reset.css": "b { order: 1 }",
      "node_modules/kit/card.prism": styled("Card", 2),
      "node_modules/kit/theme.css": "i { order: 3 }",
    }),
  );
  assert.deepEqual(orders(css), [1, 2, 3]);
  assert.deepEqual(js.match(/^import .*/gm), ["import 'kit';"]);
});

test("CSS is in import order, not in the order of compilation", async (t) => {
  const project = createProject(t, {
    "main.js": 'import "./deep.js"; import "./b.prism";',
    "deep.js": 'import "./deeper.js";',
    "deeper.js": 'import "./a.prism";',
    "a.prism": styled("First", 1),
    "b.prism": styled("Second", 2),
  });
  assert.deepEqual(orders((await buildWithRollup(project)).css), [1, 2]);
});

test("remote imports move to the top of the chunk's CSS", async (t) => {
  const { css } = await buildWithRollup(
    createProject(t, {
      "main.js": 'import "./a.prism"; import "./b.css";',
      "a.prism": styled("First", 1),
      "b.css": '@import "./c.css"; @import url(/fonts.css) print; b { order: 3 }',
      "c.css": "i { order: 2 }",
    }),
  );
  assert.match(css, /^@import url\(\/fonts\.css\) print;/);
  assert.deepEqual(orders(css), [1, 2, 3]);
});

test("URLs are relative to wherever the stylesheet is put", async (t) => {
  const files = { ...withStyle('p { background: image-set("./dot.png" 1x) }'), "dot.png": "dot" };
  const assetFileNames = ({ names }) => (names[0].endsWith(".css") ? "css/app/[name].css" : "[ext]/[name][extname]");
  const { css } = await buildWithRollup(createProject(t, files), { output: { assetFileNames } });
  assert.match(css, /url\(\.\.\/\.\.\/png\/dot\.png\)/);
});

test("a missing file or bad CSS is reported at its place", async (t) => {
  const project = createProject(t, withStyle("p { background: url(./gone.png) }"));
  await assert.rejects(buildWithRollup(project), /main\.prism:7:\d+ error css-file-not-found/);
  await assert.rejects(buildWithRollup(project, { options: { css: "inline" } }), /main\.prism:7:\d+ .*gone\.png/);
  project.write({ ...withStyle('@import "./bad.css";'), "bad.css": "a {}\nb..c { order: 1 }" });
  await assert.rejects(buildWithRollup(project), /bad\.css:2:\d+ error css-file-invalid/);
});

test("each output gets its CSS, and the API says which chunk needs what", async (t) => {
  const project = createProject(t, {
    "a.prism": parentOf("Card", "./card.prism", { name: "PageA", style: "p { order: 2 }" }),
    "b.prism": parentOf("Card", "./card.prism", { name: "PageB" }),
    "card.prism": styled("Card", 1),
  });
  const plugin = prism();
  const bundle = await rollup({ input: { a: project.path("a.prism"), b: project.path("b.prism") }, plugins: [plugin] });
  const outputs = await Promise.all([
    bundle.generate({ assetFileNames: "one/[name][extname]" }),
    bundle.generate({ assetFileNames: "two/[name][extname]", format: "cjs", exports: "named" }),
  ]);
  for (const { output } of outputs) {
    const byName = Object.fromEntries(output.map((file) => [file.fileName, file]));
    const needs = (chunk) => plugin.api.stylesheetsFor(byName[chunk]).flatMap((name) => orders(byName[name].source));
    assert.deepEqual([needs("a.js"), needs("b.js")], [[1, 2], [1]]);
    assert.match(plugin.api.stylesheetOf(byName["a.js"]), /^(one|two)\/a\.css$/);
    assert.equal(plugin.api.stylesheetOf(byName["b.js"]), undefined);
  }
  assert.deepEqual(
    plugin.api.components().map(({ tag }) => tag),
    ["page-a", "page-b", "card-component"],
  );
});

test("a cached module repeats its warnings", async (t) => {
  const project = createProject(t, { "main.prism": component("MainView", { template: "<circle></circle>" }) });
  const { cache, warnings } = await buildWithRollup(project, { entry: "main.prism" });
  assert.equal(warnings.length, 1);
  assert.deepEqual((await buildWithRollup(project, { entry: "main.prism", cache })).warnings, warnings);
});

test("the cache spares unchanged modules, keeps their CSS and assets, and knows the options", async (t) => {
  const project = createProject(t, MIXED);
  const transformed = [];
  const plugins = [{ name: "spy", transform: (_, id) => void transformed.push(id) }];
  const first = await buildWithRollup(project);
  const second = await buildWithRollup(project, { cache: first.cache, plugins });
  assert.deepEqual(transformed, []);
  assert.deepEqual(second.files, first.files);
  const options = { target: "server" };
  const server = await buildWithRollup(project, { cache: first.cache, entry: "main.prism", options });
  assert.match(server.js, /renderMainViewComponent/);
});
