import assert from "node:assert/strict";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { parseSync } from "oxc-parser";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { readOutput } from "./support/bundlers.js";
import { runInJsdom } from "./support/components.js";
import { MANIFEST, pack, run } from "./support/pack.js";
import { projectAt, temporaryFolder } from "./support/project.js";
import { installed } from "./support/tools.js";

const FILES = {
  "package.json": '{ "private": true }',
  "counter.prism": `<template><button @click="count++">{count}</button></template>
    <script>
      @Default({ count: 0 })
      export class Counter extends Component<{ count: number }> {}
    </script>
    <style>button { order: 1 }</style>`,
  "rollup.config.mjs": `import prism from "prism-sfc/rollup";
    export default { input: "counter.prism", plugins: [prism()],
      output: { dir: "esm", format: "umd", name: "a" } };`,
  "rollup.config.cjs": `const prism = require("prism-sfc/rollup");
    module.exports = { input: "counter.prism", plugins: [prism()],
      output: { dir: "cjs", format: "umd", name: "a" } };`,
  "webpack.cjs": `require("webpack")({
      mode: "production",
      entry: "./counter.prism",
      module: { rules: [{ test: /\\.prism$/, loader: "prism-sfc/loader" }] },
    }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`,
  "entries.cjs": `(async () => {
      for (const name of ["", "/loader", "/rollup", "/jest", "/jest-resolver"]) require("prism-sfc" + name);
      const [required, imported] = [require("prism-sfc/internal/server"), await import("prism-sfc/internal/server")];
      require("node:assert").deepStrictEqual({ ...required }, { ...imported });
    })();`,
  "types.mts": `import { compile } from "prism-sfc";
    import prism from "prism-sfc/rollup";
    import { Component } from "prism-sfc/runtime";
    import { sizeReport } from "prism-sfc/size-report";
    import prismTesting from "prism-sfc/vitest";
    import { Card } from "./types.cjs";
    export const used = [compile("", { filename: "a.prism" }).code, prism({ css: "inline" }).name];
    export const plugins: { name: string }[] = [prism(), sizeReport(), ...prismTesting()];
    export const card: Component = new Card();
    // @ts-expect-error
    prism({ css: "other" });`,
  "types.cts": `import { Component } from "prism-sfc/runtime";
    import { render } from "prism-sfc/testing";
    export class Card extends Component<{ title: string }> {}
    // @ts-expect-error
    render(Card, { data: { title: 1 } });`,
  "views/index.prism": `<template><h1>{import.meta.env.PUBLIC_GREETING}</h1></template>
    <script>@Page("/") export class HomePage extends Component {}</script>
    <style>@import "./plain.css";</style>`,
  "views/plain.css": "h1 { order: 2 }",
  "postcss.config.json": '{ "plugins": {} }',
  "prism.config.json": '{ /* with a comment */ "minify": true, "generateServer": "fetch" }',
  ".env": "WORD=Hello\nPUBLIC_GREETING=${WORD}",
};

/** These are ES modules that `require` loads through Node's own support, which TypeScript's `node16` does not know. */
const ONLY_ES_MODULES = [
  ".",
  "./loader",
  "./rollup",
  "./size-report",
  "./vitest",
  "./globals",
  "./pages",
  "./internal/engines",
];

test("the packed package", async (t) => {
  const tarball = await pack(t);
  const { root: folder, write } = projectAt(temporaryFolder(t));
  write(FILES);
  run(folder, "npm", "install", "--prefer-offline", "--engine-strict", "--no-audit", tarball);
  const own = join(folder, "node_modules/prism-sfc");

  await t.test("runs its commands with nothing else installed", () => {
    const prism = (...words) => run(folder, "node", join(own, MANIFEST.bin.prism), ...words);
    assert.match(prism("check"), /0 errors/);
    prism("compile-app");
    const { js, css } = readOutput(join(folder, "out"));
    assert.match(js, /Hello/);
    assert.match(css, /order:2/);
    assert.match(prism("info"), /vite/);
    assert.throws(() => prism("compile-ap"), /compile-app/);
  });

  await t.test("has declarations that check with no Rollup installed, in both formats", () => {
    const flags = ["--noEmit", "--strict", "--module", "node16", "--skipDefaultLibCheck"];
    run(folder, "node", installed("typescript", "bin/tsc"), ...flags, "types.mts");
  });

  symlinkSync(installed("webpack"), join(folder, "node_modules/webpack"), "junction");
  const rollup = installed("rollup", "dist/bin/rollup");
  for (const [name, output, command] of [
    ["Rollup from an ES module", "esm", [rollup, "-c", "rollup.config.mjs"]],
    ["Rollup from CommonJS", "cjs", [rollup, "-c", "rollup.config.cjs"]],
    ["webpack", "dist", ["webpack.cjs"]],
  ]) {
    await t.test(`builds a counter with ${name}`, () => {
      run(folder, "node", ...command);
      const { js, css } = readOutput(join(folder, output));
      const button = runInJsdom(js, "counter-component").querySelector("button");
      button.click();
      assert.equal(button.textContent, "1");
      assert.match(css, /counter-component button\{order:1\}/);
    });
  }

  await t.test("loads with require, and shares one runtime with import", () => void run(folder, "node", "entries.cjs"));

  await t.test("imports only what it depends on, and depends only on what it imports", () => {
    const modules = readdirSync(join(own, "dist"), { recursive: true }).filter((file) => file.endsWith(".js"));
    const imported = modules.flatMap((file) => {
      const code = readFileSync(join(own, "dist", file), "utf8");
      const { staticImports, staticExports, dynamicImports } = parseSync(file, code).module;
      return [
        ...[...staticImports, ...staticExports.flatMap(({ entries }) => entries)].map(
          (each) => each.moduleRequest?.value,
        ),
        ...dynamicImports.map(
          ({ moduleRequest }) => /^["'](.*).$/.exec(code.slice(moduleRequest.start, moduleRequest.end))?.[1],
        ),
        ...[...code.matchAll(/createRequire\(import\.meta\.url\)\("(.+?)"/g)].map(([, specifier]) => specifier),
      ];
    });
    const names = imported.flatMap((each) => (each && !isBuiltin(each) && /^(@[^/]+\/)?\w[^/]*/.exec(each)?.[0]) || []);
    const forBrowsers = ["lightningcss-wasm", "napi-wasm"];
    assert.ok(forBrowsers.every((name) => MANIFEST.peerDependenciesMeta[name].optional));
    // Each test runner answers for its own name, and the declarations import the parser's types.
    const expected = [...Object.keys(MANIFEST.dependencies), "prism-sfc", "@jest/globals", "vitest", ...forBrowsers];
    assert.deepEqual([...new Set([...names, "@oxc-project/types"])].sort(), expected.sort());
  });

  await t.test("holds every file that its exports name, and satisfies publint", async () => {
    const { messages, pkg } = await publint({ pkgDir: own, pack: false, level: "warning" });
    assert.deepEqual(
      messages.map((message) => formatMessage(message, pkg, { color: false })),
      [],
    );
  });

  await t.test("satisfies are-the-types-wrong", async () => {
    const { problems } = await checkPackage(createPackageFromTarballData(readFileSync(tarball)));
    // TypeScript's node10 resolution does not read `exports`.
    const isExpected = ({ kind, entrypoint, resolutionKind, resolutionOption }) =>
      (resolutionKind ?? resolutionOption) === "node10" ||
      (kind === "CJSResolvesToESM" && ONLY_ES_MODULES.includes(entrypoint));
    assert.deepEqual(
      problems.filter((problem) => !isExpected(problem)),
      [],
    );
  });
});
