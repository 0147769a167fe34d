// expected/ holds what each component compiles to, so that a diff shows what a change does to generated code.
// Behaviour is tested elsewhere.
import assert from "node:assert/strict";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { format } from "prettier";
import { compile, loadRustEmitter } from "../../dist/core/tooling.js";
import { createHost } from "../support/in-memory.js";
import { PACKAGE_ROOT, readFolder } from "../support/project.js";

const EXPECTED = join(PACKAGE_ROOT, "tests/outputs/expected");
const components = Object.entries(readFolder(join(PACKAGE_ROOT, "tests/outputs/components")));
const sources = Object.fromEntries(components.map(([name, source]) => [`/${name}`, source]));

async function compileAll() {
  const host = createHost(sources);
  const { compileRust } = await loadRustEmitter();
  const rust = compileRust(Object.keys(sources), { host, root: "/" });
  assert.deepEqual(rust.diagnostics, []);
  const outputs = {};
  for (const [filename, source] of Object.entries(sources)) {
    const name = filename.slice(1, -".prism".length);
    for (const target of ["client", "server"]) {
      const { code, css, diagnostics } = compile(source, { filename, host, target });
      assert.deepEqual(diagnostics, []);
      outputs[`${name}.${target}.js`] = await format(code, {
        parser: "babel",
        printWidth: 120,
        objectWrap: "collapse",
      });
      if (css && target === "client") outputs[`${name}.css`] = css.code;
    }
    outputs[`${name}.rs`] = rust.files[`${name.replaceAll("-", "_")}_prism.rs`];
  }
  return outputs;
}

test("components compile to their committed output", async () => {
  const outputs = await compileAll();
  if (process.env.UPDATE) {
    rmSync(EXPECTED, { recursive: true, force: true });
    mkdirSync(EXPECTED);
    for (const [name, code] of Object.entries(outputs)) writeFileSync(join(EXPECTED, name), code);
  }
  const expected = readFolder(EXPECTED);
  const changed = Object.keys({ ...outputs, ...expected }).filter((name) => outputs[name] !== expected[name]);
  assert.deepEqual(changed, [], `${changed.join(", ")} changed. Run \`npm run pin\`, and read the diff.`);
});
