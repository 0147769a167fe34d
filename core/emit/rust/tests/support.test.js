import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { withoutRust } from "../../../../tests/support/cargo.js";

test("the support code is as rustfmt writes it", { skip: withoutRust }, () => {
  const root = fileURLToPath(new URL("../support/mod.rs", import.meta.url));
  const { status, stdout, stderr, error } = spawnSync("rustfmt", ["--check", root], { encoding: "utf8" });
  assert.ifError(error);
  assert.equal(status, 0, stdout + stderr);
});
