import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import * as inNode from "../../dist/core/index.js";
import { bundleDependencies } from "../../scripts/bundle-dependencies.js";
import { listFiles } from "../../scripts/list-files.js";
import { browserTest } from "../../tests/support/browser.js";
import { buildWithWebpack } from "../../tests/support/bundlers.js";
import { filesOf } from "../../tests/support/docs.js";
import { createProject, PACKAGE_ROOT, temporaryFolder } from "../../tests/support/project.js";
import { serve } from "../../tests/support/server.js";
import { installed, versionOf } from "../../tests/support/tools.js";

const script = (code) =>
  `<template>{n}</template><script>${code}\nexport class OddOne extends Component<{ n: number }> {}</script>`;
const style = (css) => `<template><p>a</p></template><style>${css}</style>`;

const REAL = ["example-rollup", "example-webpack", "playground/examples"]
  .flatMap((folder) => listFiles(join(PACKAGE_ROOT, folder), /\.(prism|ts)$/))
  .map((path) => [path, readFileSync(path, "utf8")]);

const ODD = Object.entries({
  literals: script("export const all = [1n, /é+/giu, '😀', `\\u{1F600}${1}`, 1e21]; enum Side { Left, Right }"),
  "late-mistake": script("const text = '😀é'; const broken = ;"),
  "mistake-with-help": script("const twice = 1 2;"),
  deep: script(`export const deep = ${"[".repeat(250)}${"]".repeat(250)};`),
  chain: script(`export const sum = ${Array(900).fill("Math").join("+")};`),
  "too-deep": script(`export const deep = ${"(".repeat(5000)}1${")".repeat(5000)};`),
  "new-css": style("p { color: oklch(60% 0.1 200); user-select: none; inset: 0; &:hover { content: 'é😀' } }"),
  "bad-css": style("p:nope { color: red } @media (width >>> 1px) { p { order: 1 } }"),
  "deep-css": style(`p { width: ${"calc(1px + ".repeat(60)}1%${")".repeat(60)} }`),
}).map(([name, text]) => [`/${name}.prism`, text]);

const SETTINGS = [
  { target: "client", minify: true, browserslist: ["safari 14", "chrome 90"] },
  { target: "server" },
  { target: "server", keepTypes: true },
];

/** Runs on both sides, so it uses nothing of this module. */
function compileAll([files, settings], { compile, createCache } = globalThis.compiler) {
  const resolve = (specifier, importer) => {
    const path = decodeURI(new URL(specifier, `file://${importer}`).pathname);
    return [path, `${path}.ts`, path.replace(/js$/, "ts")].find((each) => each in files);
  };
  const shared = { host: { resolve, readFile: (path) => files[path] }, cache: createCache() };
  return Object.keys(files)
    .filter((filename) => filename.endsWith(".prism"))
    .flatMap((filename) => settings.map((options) => compile(files[filename], { ...shared, ...options, filename })))
    .map((result) => JSON.stringify(result));
}

test("the two builds of lightningcss have one version", () => {
  assert.equal(versionOf("lightningcss-wasm"), versionOf("lightningcss"));
});

const staging = temporaryFolder({ after });
let published;

/** The compiler's part of the package. The quick build has left its small dependencies in node_modules. */
async function publish() {
  const isBundled = existsSync(join(PACKAGE_ROOT, "dist/dependencies"));
  for (const part of ["package.json", "dist/core", "dist/runtime", ...(isBundled ? ["dist/dependencies"] : [])]) {
    cpSync(join(PACKAGE_ROOT, part), join(staging, part), { recursive: true });
  }
  if (!isBundled) await bundleDependencies(join(staging, "dist"));
  return staging;
}

/** A project with a copy of the package. A link would find this repository's development dependencies. */
async function createInstalled(t, files, packages) {
  const { dependencies } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  const all = { "package.json": '{ "type": "module" }', ...files };
  const project = createProject(t, all, { packages: [...Object.keys(dependencies), ...packages] });
  const copy = project.path("node_modules/prism-sfc");
  rmSync(copy);
  cpSync(await (published ??= publish()), copy, { recursive: true });
  return project;
}

browserTest("the manual's sample runs in a browser, whose compiler gives what Node's does", async (page, t) => {
  const files = { ...filesOf("docs/browser.md"), "index.html": '<script type="module" src="main.js"></script>' };
  files["main.js"] += `import * as compiler from "prism-sfc";
    import { transformSync } from "prism-sfc/internal/engines";
    Object.assign(globalThis, { compiler, transformSync });`;
  const project = await createInstalled(t, files, ["lightningcss-wasm", "napi-wasm"]);
  await buildWithWebpack(project, { mode: "development", devtool: false, outDir: "out/webpack" });
  cpSync(project.path("index.html"), project.path("out/webpack/index.html"));
  const vite = await import("vite");
  const settings = { root: project.root, logLevel: "silent" };
  await vite.build({ ...settings, build: { outDir: "out/vite", minify: false } });
  const server = { host: "127.0.0.1", port: 0, watch: null, fs: { allow: [project.root, PACKAGE_ROOT] } };
  const development = await (await vite.createServer({ ...settings, server })).listen();
  t.after(() => development.close());

  const built = await Promise.all(["vite", "webpack"].map((bundler) => serve(t, project.path("out", bundler))));
  for (const url of [development.resolvedUrls.local[0], ...built]) {
    await page.goto(url);
    await page.getByText("hello-note p{color:red}").waitFor();
  }
  // What follows shows that oxc recovers from this.
  await assert.rejects(
    page.evaluate(() => globalThis.transformSync("a.ts", "(".repeat(1e5))),
    /call stack/,
  );
  assert.equal(await page.evaluate(() => crossOriginIsolated), false);

  const job = [Object.fromEntries([...ODD, ...REAL]), SETTINGS];
  const parse = (results) => results.map((result) => JSON.parse(result));
  const expected = parse(compileAll(job, inNode));
  assert.deepEqual(parse(await page.evaluate(compileAll, job)), expected);
  assert.ok(expected.filter(({ code, css }) => code && css).length > 10);
  assert.ok(expected.some(({ diagnostics }) => diagnostics[0]?.code === "script-syntax"));
});

const USERS_TEST = `import { TextDecoder, TextEncoder } from "node:util";
  Object.assign(globalThis, { TextDecoder, TextEncoder });
  const { compile } = await import("prism-sfc");
  test("compiles", () => {
    const source = "<template><p>a</p></template><style>p { color: #ff0000 }</style>";
    expect(compile(source, { filename: "red-note.prism", minify: true }).css.code).toBe("red-note p{color:red}");
  });`;

const jest = (name) => ["--experimental-vm-modules", installed(name, "bin/jest.js"), "--transform={}"];

for (const [name, command] of Object.entries({
  "jest with jsdom": [...jest("jest"), "--env", installed("jest-environment-jsdom")],
  "the oldest jest": jest("jest-oldest"),
  "Vitest with jsdom": [installed("vitest", "vitest.mjs"), "run", "--globals", "--environment=jsdom"],
})) {
  test(`${name} compiles without the optional packages`, async (t) => {
    // Left external, the package would be resolved by Node, which never follows the `browser` condition.
    const config = 'export default { test: { server: { deps: { inline: ["prism-sfc"] } } } };';
    const files = { "compile.test.js": USERS_TEST, "vitest.config.js": config };
    const project = await createInstalled(t, files, ["jsdom", "vitest"]);
    // A Vite build in this process sets NODE_ENV for good.
    const env = { ...process.env, NODE_ENV: "test" };
    const { stdout, stderr, status } = spawnSync(process.execPath, command, {
      cwd: project.root,
      env,
      encoding: "utf8",
    });
    assert.equal(status, 0, stdout + stderr);
  });
}
