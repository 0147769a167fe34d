import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { listFiles } from "../scripts/list-files.js";
import { PACKAGE_ROOT, createProject } from "./support/project.js";

const prism = (cwd, ...rest) =>
  spawnSync(process.execPath, [join(PACKAGE_ROOT, "dist/cli/index.js"), ...rest], { cwd, encoding: "utf8" });

for (const example of ["example-app", "example-webpack", "example-rollup", "playground"]) {
  test(`prism check finds nothing in ${example}`, () => {
    const folder = join(PACKAGE_ROOT, example);
    const { stdout, stderr, status } = prism(folder, "check");
    assert.equal(
      stdout + stderr,
      `Checked ${listFiles(folder, /\.prism$/).length} components: 0 errors, 0 warnings.\n`,
    );
    assert.equal(status, 0);
  });
}

test("prism check fails on a type error, in a line that the documented problem matcher reads", (t) => {
  const project = createProject(t, { "views/a.prism": "<template>{Math.nope}</template>" });
  const { stdout, status } = prism(project.root, "check");
  const tasks = /```json\n(\{\n {2}"version"[^]*?)```/.exec(
    readFileSync(join(PACKAGE_ROOT, "docs/editors.md"), "utf8"),
  )[1];
  const { regexp } = JSON.parse(tasks).tasks[0].problemMatcher.pattern;
  assert.deepEqual(new RegExp(regexp, "m").exec(stdout).slice(1, 6), [
    join("views", "a.prism"),
    "1",
    "17",
    "error",
    "TS2339",
  ]);
  assert.equal(status, 1);
});
