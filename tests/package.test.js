import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readOutput } from "./support/bundlers.js";
import { runInJsdom } from "./support/components.js";
import { PACKAGE_ROOT, temporaryFolder } from "./support/project.js";

const MANIFEST = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));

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
    export const used = [compile("", { filename: "a.prism" }).code, prism({ css: "inline" }).name, Component];
    // @ts-expect-error
    prism({ css: "other" });`,
};

const run = (cwd, command, ...rest) =>
  execFileSync(command, rest, { cwd, encoding: "utf8", stdio: "pipe", shell: process.platform === "win32" });

/** Packs a copy with no `prepare`, which would rebuild dist/ under the tests that are running. */
function pack(t) {
  const folder = temporaryFolder(t);
  for (const entry of MANIFEST.files) cpSync(join(PACKAGE_ROOT, entry), join(folder, entry), { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...MANIFEST, scripts: {} }));
  return join(folder, run(folder, "npm", "pack", "--silent").trim());
}

test("the packed package, installed in an empty folder", async (t) => {
  const folder = temporaryFolder(t);
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  run(folder, "npm", "install", "--prefer-offline", "--engine-strict", "--no-audit", pack(t));
  symlinkSync(join(PACKAGE_ROOT, "node_modules/webpack"), join(folder, "node_modules/webpack"), "junction");

  const rollup = "node_modules/rollup/dist/bin/rollup";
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

  await t.test("has declarations that check", () => {
    // Rollup's declarations need the newest library.
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "esnext,dom"];
    run(folder, "node", "node_modules/typescript/bin/tsc", ...flags, "types.mts");
  });

  await t.test("holds every file that its exports name", () => {
    const targetsOf = (entry) => (typeof entry === "string" ? entry : Object.values(entry).flatMap(targetsOf));
    const targets = targetsOf(MANIFEST.exports);
    const isMissing = (target) => !target.includes("*") && !existsSync(join(folder, "node_modules/prism-sfc", target));
    assert.deepEqual([...new Set(targets)].filter(isMissing), []);
  });
});
