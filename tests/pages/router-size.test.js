import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { minify } from "terser";
import { buildWithRollup } from "../support/bundlers.js";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";

const ACTION = "@Action save() {}";

/** Gzipped bytes, for a sealed page with no code of its own. docs/routing.md gives the same figures. */
const SIZES = [
  ["the whole router", {}, "", { main: 3158 }],
  ["with forms", {}, ACTION, { main: 4354 }],
  ["deferred", { lazyPages: true }, "", { main: 1530, navigator: 4017 }],
  ["deferred, with forms", { lazyPages: true }, ACTION, { main: 2046, navigator: 4017 }],
];

for (const [name, options, body, pinned] of SIZES) {
  test(`the router keeps its size: ${name}`, async (t) => {
    const project = createProject(t, {
      "main.js": 'import "prism-sfc/pages";',
      "pages/home.prism": component("HomePage", { head: '@Page("/")', body }),
    });
    const { files } = await buildWithRollup(project, {
      options: { pages: project.path("pages"), sealed: true, ...options },
      output: { chunkFileNames: "[name].js" },
    });
    for (const [chunk, size] of Object.entries(pinned)) {
      const { code } = await minify(files[`${chunk}.js`], { module: true, compress: { passes: 2 } });
      const { length } = gzipSync(code, { level: 9 });
      // Versions of zlib differ by a few bytes.
      assert.ok(Math.abs(length / size - 1) < 0.02, `${chunk}.js is ${length} bytes gzipped, not ${size}`);
    }
  });
}
