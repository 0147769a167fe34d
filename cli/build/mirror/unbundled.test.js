import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { buildWithWebpack } from "../../../tests/support/bundlers.js";
import { succeed } from "../../../tests/support/cli.js";
import { runInJsdom } from "../../../tests/support/components.js";
import { createProject, readFolder } from "../../../tests/support/project.js";

const FILES = {
  "views/outer.prism": `<template><Inner $data="{ text: shout(word) }" /></template>
    <script>
      import { Inner } from "./inner.prism";
      import { shout } from "../lib/shout";
      @Default({ word: "hi" }) export class Outer extends Component<{ word: string }> {}
    </script>`,
  "views/inner.prism": `<template><p>{text}</p></template>
    <script>interface Words { text: string } export class Inner extends Component<Words> {}</script>
    <style>p { background: url(dot.svg) }</style>`,
  "views/dot.svg": "<svg/>",
  "lib/shout.ts": "export const shout = (word: string): string => word.toUpperCase();",
};

describe("bundleOutput false", { concurrency: 2 }, () => {
  test("gives modules that a bundler takes with no loader, and includeCSSImports their styles", async (t) => {
    const project = createProject(t, FILES);
    await succeed(project, "compile-app", "--bundleOutput", "false", "--includeCSSImports", "--context", "client");
    const { js, css } = await buildWithWebpack(project, { entry: "out/index.js", outDir: "packed" });
    assert.equal(runInJsdom(js, "outer-component").body.textContent, "HI");
    assert.match(css, /inner-component p/);
    assert.doesNotMatch(project.read("out/views/inner.prism.js"), /interface Words/);
  });

  test("outputTypeScript keeps types", async (t) => {
    const project = createProject(t, FILES);
    await succeed(project, "compile-component", "views/outer.prism", "--bundleOutput", "false", "--outputTypeScript");
    const out = readFolder(project.path("out"));
    assert.match(out["views/inner.prism.ts"], /interface Words/);
    assert.doesNotMatch(out["views/inner.prism.ts"], /\.css/);
    assert.match(out["views/outer.prism.ts"], /"\.\/inner\.prism\.js"[^]*"\.\.\/lib\/shout\.js"/);
    assert.equal(out["lib/shout.ts"], FILES["lib/shout.ts"]);
    assert.ok(out["views/inner.prism.css"] && out["views/dot.svg"]);
  });
});
