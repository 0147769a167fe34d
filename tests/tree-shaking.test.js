import assert from "node:assert/strict";
import { test } from "node:test";
import { minify } from "terser";
import { bundlers } from "./support/bundlers.js";
import { component } from "./support/components.js";
import { createProject } from "./support/project.js";

// Text that a minifier keeps, and that only one part of the runtime has.
const PARTS = {
  arrays: /copyWithin/,
  blocks: /new DocumentFragment/,
  collections: /getOrInsert/,
  hydration: /"ssr"/,
  tracking: /WeakRef/,
};

const main = (template, type) => component("MainView", { template, type });
const text = main("<p>{n}</p>", "{ n: number }");
const cases = [
  ["a leaf", text, "client", []],
  ["a hydrating leaf", text, "isomorphic", ["hydration"]],
  ["nested data", main("<p>{a.n}</p>", "{ a: { n: number } }"), "client", ["tracking"]],
  ["a branch", main('<p #if="on">on</p>', "{ on: boolean }"), "client", ["blocks", "tracking"]],
  ["an array", main("<p>{list.length}</p>", "{ list: number[] }"), "client", ["arrays", "tracking"]],
  ["a set", main("<p>{tags.size}</p>", "{ tags: Set<string> }"), "client", ["collections", "tracking"]],
];

for (const [bundler, build] of Object.entries(bundlers)) {
  for (const [name, source, context, expected] of cases) {
    test(`${bundler} bundles only what ${name} needs`, async (t) => {
      const { js } = await build(createProject(t, { "main.prism": source, "main.js": 'import "./main.prism";' }), {
        options: { context },
      });
      const { code } = await minify(js, { module: true });
      assert.deepEqual(
        Object.keys(PARTS).filter((part) => PARTS[part].test(code)),
        expected,
      );
    });
  }
}
