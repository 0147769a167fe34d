import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { minify } from "terser";
import { buildWithRollup } from "./support/bundlers.js";
import { PACKAGE_ROOT, createProject } from "./support/project.js";

const PINNED = new URL("sizes.json", import.meta.url);
const BUNDLES = {
  "counter, client only": ["counter", "client"],
  "counter, hydrating": ["counter", "isomorphic"],
  "todo, client only": ["todo", "client"],
  "todo, hydrating": ["todo", "isomorphic"],
  "list page, hydrating": ["list", "isomorphic"],
  "counter, sealed": ["counter", "isomorphic", true],
  "todo, sealed": ["todo", "isomorphic", true],
  "list page, sealed": ["list", "isomorphic", true],
};

async function measure(t, workload, context, isSealed) {
  const file = join(PACKAGE_ROOT, "bench/workloads", `${workload}.prism`);
  const { js } = await buildWithRollup(createProject(t, { "main.js": `import ${JSON.stringify(file)};` }), {
    options: { context, sealed: isSealed && [file] },
  });
  const { code } = await minify(js, { module: true, compress: { passes: 2 } });
  return { minified: Buffer.byteLength(code), gzip: gzipSync(code, { level: 9 }).length };
}

test("bundles have their pinned sizes", async (t) => {
  const sizes = {};
  for (const [name, bundle] of Object.entries(BUNDLES)) sizes[name] = await measure(t, ...bundle);
  if (process.env.UPDATE) writeFileSync(PINNED, `${JSON.stringify(sizes, null, 2)}\n`);
  const pinned = JSON.parse(readFileSync(PINNED, "utf8"));
  for (const [name, { minified, gzip }] of Object.entries(sizes)) {
    assert.equal(minified, pinned[name]?.minified, `${name} has changed size. If that is meant, run "npm run pin".`);
    // Versions of zlib differ by a few bytes.
    assert.ok(Math.abs(gzip / pinned[name].gzip - 1) < 0.01, `${name} is ${gzip} bytes gzipped`);
  }
});
