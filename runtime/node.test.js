import assert from "node:assert/strict";
import { test } from "node:test";

test("the public runtime loads where there is no DOM", async () => {
  const { batch, snapshot } = await import("prism-sfc/runtime");
  const value = { tags: new Set(["a"]) };
  const copy = batch(() => snapshot(value));
  assert.deepEqual(copy, value);
  assert.notEqual(copy.tags, value.tags);
});
