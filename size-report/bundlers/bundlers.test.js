import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { brotliCompressSync, gzipSync } from "node:zlib";
import terser from "@rollup/plugin-terser";
import MiniCssExtractPlugin from "mini-css-extract-plugin";
import prism from "prism-sfc/rollup";
import { sizeReport, SizeReportPlugin } from "prism-sfc/size-report";
import { buildWithRollup, buildWithWebpack, readOutput } from "../../tests/support/bundlers.js";
import { createProject } from "../../tests/support/project.js";

// 6,000 bytes in 3,000 characters, which no minifier can shorten.
const BALLAST = "é".repeat(3000);

const FILES = {
  "main.js": `import "./src/name-list.prism"; import { batch } from "prism-sfc/runtime"; import { note } from "./src/note.js";
    globalThis.kept = [batch, note, () => import("./src/late-total.prism")];`,
  "src/note.js": `/* ${"A comment that minifying removes. ".repeat(200)} */ export const note = ["${"n".repeat(500)}"];`,
  "src/name-list.prism": `<template><ul #for="const name of names"><li>{name}</li></ul><p>${BALLAST}</p></template>
    <script>export class NameList extends Component<{ names: string[] }> {}</script>
    <style>p::after { content: "${"c".repeat(1000)}" }</style>`,
  "src/late-total.prism": `<template><p>{price * count}</p></template>
    <script>export class LateTotal extends Component<{ price: number; count: number }> {}</script>
    <style>p { top: 0 }</style>`,
};

/** Minified production builds with hashed names. Each takes the report's options, or none to go without a report. */
const BUILDS = {
  rollup(project, options, { maps, ...settings } = {}) {
    const plugins = [options && sizeReport({ root: project.root, ...options }), terser({ maxWorkers: 1 })];
    return buildWithRollup(project, { plugins, output: { sourcemap: maps }, ...settings });
  },
  webpack(project, options, { maps, plugins = [], ...settings } = {}) {
    return buildWithWebpack(project, {
      optimization: { minimize: true },
      devtool: maps ? "source-map" : false,
      output: { chunkFilename: "[contenthash].js" },
      plugins: [options && new SizeReportPlugin(options), ...plugins],
      ...settings,
    });
  },
};

async function buildAndReport(build, project, settings) {
  let report;
  const output = await build(project, { terminal: false, onReport: (given) => (report = given) }, settings);
  return { ...output, report };
}

function assertBetween(actual, least, most) {
  assert.ok(actual >= least && actual <= most, `${actual} is not between ${least} and ${most}`);
}

/** A minifier may choose other short names when it makes a map, and hashes follow from those. */
const withoutNames = (files) =>
  Object.values(files)
    .map((text) => text.replace(/(?<![\w$])([\w$]|[\da-f]{20})(?![\w$])/g, "_"))
    .sort();

const componentIn = (report, tag) => report.components.find((component) => component.tag === tag);

function assertAttributed(report) {
  assertBetween(componentIn(report, "name-list").js, 6000, 7200);
  assertBetween(componentIn(report, "late-total").js, 100, 1000);
  assertBetween(report.other.find(({ name }) => name === "src/note.js").bytes, 495, 540);
  for (const file of report.files)
    assert.equal(
      file.parts.reduce((total, { bytes }) => total + bytes, 0),
      file.raw,
    );
}

for (const [name, build] of Object.entries(BUILDS)) {
  describe(name, () => {
    test("measures what is written, explains it, and adds nothing to it", async (t) => {
      const project = createProject(t, FILES);
      const without = await build(project);
      const { report, files, warnings } = await buildAndReport(build, project);
      assert.deepEqual([withoutNames(files), warnings], [withoutNames(without.files), []]);

      const measured = Object.keys(files).map((file) => {
        const bytes = readFileSync(project.path("out", file));
        return [file, bytes.length, gzipSync(bytes, { level: 9 }).length, brotliCompressSync(bytes).length];
      });
      assert.deepEqual(
        report.files.map((file) => [file.name, file.raw, file.gzip, file.brotli]).sort(),
        measured.sort(),
      );

      assertAttributed(report);
      assertBetween(componentIn(report, "name-list").css, 1000, 1040);
      assertBetween(componentIn(report, "late-total").css, 15, 25);
      assert.ok(report.files.every(({ estimated }) => !estimated));

      const { carried } = componentIn(report, "late-total");
      assert.deepEqual(carried.map(({ path }) => path).sort(), ["count", "price"]);
      assert.ok(carried.every(({ reason }) => reason.length > 0));
      const { neededBy } = report.runtime.find((module) => module.name === "blocks/list");
      assert.deepEqual([...new Set(neededBy.flatMap(({ components }) => components))], ["name-list"]);
      assert.ok(neededBy.some(({ feature }) => feature.includes("#for")));
      assert.deepEqual(
        report.runtime.filter((module) => module.neededBy.length === 0),
        [],
      );
    });

    test("uses and keeps the project's own source maps", async (t) => {
      const { report, files } = await buildAndReport(build, createProject(t, FILES), { maps: true });
      assertAttributed(report);
      assertBetween(componentIn(report, "name-list").css, 1000, 1040);
      assert.ok("main.js.map" in files);
      assert.ok(report.files.every((file) => !file.name.endsWith(".map")));
    });

    test("a broken budget fails the build, and the reports are still written", async (t) => {
      const project = createProject(t, { "main.js": `console.log("${"x".repeat(2000)}");` });
      const options = (raw) => ({ terminal: false, json: "out/a.json", html: "b/c.html", budgets: [{ raw }] });
      await assert.rejects(
        build(project, options("2 kB")),
        /JavaScript and CSS is 2,0\d\d B raw, \d+ B above the limit of 2,000 B/,
      );
      assert.equal(existsSync(project.path("out/main.js")), false);
      assert.equal(JSON.parse(project.read("out/a.json")).outputs[0].budgets[0].passed, false);
      assert.match(project.read("b/c.html"), /\d+ B over/);

      await build(project, options("2.1 kB"));
      assert.match(project.read("b/c.html"), /\d+ B to spare/);
    });

    test("a report that cannot be written is an error that names the path", async (t) => {
      const project = createProject(t, { "main.js": "console.log(1)", "taken/file": "" });
      await assert.rejects(
        build(project, { terminal: false, json: "taken" }),
        /Cannot write the size report to .*taken/,
      );
    });
  });
}

test("webpack: components from the filesystem cache and from thread-loader are explained too", async (t) => {
  const project = createProject(t, FILES, { packages: ["thread-loader"] });
  const settings = {
    cache: { type: "filesystem", cacheDirectory: project.path("cache") },
    module: {
      rules: [{ test: /\.prism$/, use: [{ loader: "thread-loader", options: { workers: 1 } }, "prism-sfc/loader"] }],
    },
  };
  const first = await buildAndReport(BUILDS.webpack, project, settings);
  assertAttributed(first.report);
  assert.equal(componentIn(first.report, "late-total").carried.length, 2);
  assert.deepEqual((await buildAndReport(BUILDS.webpack, project, settings)).report, first.report);
});

test("webpack: CSS with no map is shared out by module size, and marked as estimated", async (t) => {
  const { report } = await buildAndReport(BUILDS.webpack, createProject(t, FILES, { packages: ["css-loader"] }), {
    rules: [{ test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] }],
    plugins: [new MiniCssExtractPlugin()],
  });
  assertBetween(componentIn(report, "name-list").css, 1000, 1040);
  assert.equal(report.files.find((file) => file.name === "main.css").estimated, true);
});

test("webpack: code inside eval() is estimated", async (t) => {
  const settings = { devtool: "eval", optimization: { minimize: false } };
  const { report } = await buildAndReport(BUILDS.webpack, createProject(t, FILES), settings);
  assert.equal(report.files.find((file) => file.name === "main.js").estimated, true);
  assert.ok(componentIn(report, "name-list").js > 6000);
});

test("rollup: as a plugin of one output, it holds that output to its budget", async (t) => {
  const project = createProject(t, FILES);
  let report;
  const options = { root: project.root, terminal: false, budgets: [{ raw: 1 }], onReport: (given) => (report = given) };
  await assert.rejects(
    buildWithRollup(project, { output: { plugins: [sizeReport(options)] } }),
    /Over the size budget/,
  );
  assert.ok(componentIn(report, "name-list").js > 6000);
});

test("rollup: a plugin that breaks the map gives an estimate, and no warning about a map nobody asked for", async (t) => {
  const project = createProject(t, FILES);
  let report;
  const plugins = [
    { name: "unmapped", renderChunk: (code) => `${code};` },
    sizeReport({ root: project.root, terminal: false, onReport: (given) => (report = given) }),
  ];
  assert.deepEqual((await buildWithRollup(project, { plugins })).warnings, []);
  assert.equal(report.files.find((file) => file.name === "main.js").estimated, true);
  assert.ok(componentIn(report, "name-list").js > componentIn(report, "late-total").js);
});

test("rollup: a copied file keeps its own map, even a broken one", async (t) => {
  const copied = {
    "a.css": "/*# sourceMappingURL=a.css.map */",
    "a.css.map": '{"mappings":"","sources":[]}',
    "b.js": "",
    "b.js.map": "{",
  };
  const copy = {
    name: "copy",
    renderStart() {
      for (const [fileName, source] of Object.entries(copied)) this.emitFile({ type: "asset", fileName, source });
    },
  };
  const project = createProject(t, { "main.js": "console.log(1)" });
  const { files } = await buildWithRollup(project, { plugins: [copy, sizeReport({ terminal: false })] });
  assert.deepEqual(Object.keys(files), [...Object.keys(copied), "main.js"]);
});

test("rollup: one report file holds each output once, with sources that the project renames", async (t) => {
  const project = createProject(t, FILES);
  const plugins = [sizeReport({ root: project.root, terminal: false, json: "sizes.json" })];
  const output = { sourcemap: "inline", sourcemapPathTransform: (source) => `app://${source}` };
  for (const outDir of ["a", "b", "a"]) await buildWithRollup(project, { plugins, outDir, output });
  const { outputs } = JSON.parse(project.read("sizes.json"));
  assert.deepEqual(
    outputs.map(({ folder }) => folder),
    ["a", "b"],
  );
  assertBetween(componentIn(outputs[0], "name-list").css, 1000, 1040);
});

test("rollup: a server build's runtime is explained", async (t) => {
  const project = createProject(t, FILES);
  const settings = { entry: "src/name-list.prism", options: { target: "server" } };
  const { runtime } = (await buildAndReport(BUILDS.rollup, project, settings)).report;
  assert.deepEqual(runtime.find((module) => module.name === "server/escape").neededBy[0].components, ["name-list"]);
});

test("vite: JavaScript is attributed, and no map is left behind", async (t) => {
  const project = createProject(t, {
    ...FILES,
    "index.html": '<script type="module" src="./main.js"></script><script type="module" src="./work.js"></script>',
    "work.js": 'new Worker(new URL("./worker.js", import.meta.url), { type: "module" });',
    "worker.js": "postMessage(1);",
  });
  const { build } = await import("vite");
  let report;
  const plugins = [prism(), sizeReport({ root: project.root, terminal: false, onReport: (given) => (report = given) })];
  await build({ root: project.root, configFile: false, logLevel: "silent", plugins });
  const { files } = readOutput(project.path("dist"));
  const written = Object.entries(files).map(([file, text]) => [file, Buffer.byteLength(text)]);
  assert.deepEqual(report.files.map((file) => [file.name, file.raw]).sort(), written.sort());
  assertAttributed({ ...report, files: report.files.filter(({ type }) => type !== "other") });

  await build({ root: project.root, configFile: false, logLevel: "silent", plugins, build: { sourcemap: "hidden" } });
  assert.ok(Object.keys(readOutput(project.path("dist")).files).some((file) => file.endsWith(".js.map")));
});
