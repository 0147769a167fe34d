import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_OPTIONS, resolveOptions, validateOptions } from "../dist/core/options.js";

test("a given option outranks the tool's default, which outranks ours", () => {
  const options = resolveOptions({ dev: false, target: undefined }, { dev: true, target: "server" });
  assert.deepEqual(options, { ...DEFAULT_OPTIONS, dev: false, target: "server" });
});

test("the defaults and undefined values are valid", () => {
  assert.deepEqual(validateOptions(DEFAULT_OPTIONS), DEFAULT_OPTIONS);
  assert.deepEqual(validateOptions({ css: undefined }), { css: undefined });
});

for (const [options, message] of [
  [{ taget: "server" }, /Unknown prism-sfc option "taget"\. Did you mean "target"\?/],
  [{ declarativeShadowDom: true }, /Did you mean "declarativeShadowDOM"\?/],
  [{ constructor: 1 }, /"constructor"\. The options are target, context, /],
  [{ css: "external" }, /"css" must be "extract" or "inline", not "external"/],
  [{ dev: "true" }, /"dev" must be true or false, not "true"/],
  [{ relativeBasePath: "//elsewhere" }, /"relativeBasePath" must be a path such as/],
  [{ css: null, devv: true }, /not null\.\nUnknown/],
  [["inline"], /must be an object, not an array/],
]) {
  test(`rejects ${JSON.stringify(options)}`, () => assert.throws(() => validateOptions(options), message));
}
