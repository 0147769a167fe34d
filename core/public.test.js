import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, compileAsync, formatDiagnostic } from "prism-sfc";

const filename = "tea-cup.prism";
const plain = "<template><p>Tea</p></template>";
const owner = '<template><Lid /></template><script>import Lid from "./lid.prism";</script>';
const hostOf = (path, content) => ({ resolve: () => path, readFile: () => content });
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test("a mistake in a call of the compiler is named", async () => {
  for (const [source, options, message] of [
    [undefined, { filename }, /the source must be a string or a Uint8Array, not undefined/],
    [Promise.resolve(plain), { filename }, /not a promise/],
    [plain, undefined, /takes options such as \{ filename: "counter.prism" \}, not undefined/],
    [plain, filename, /takes options such as .*, not "tea-cup.prism"/],
    [plain, {}, /"filename" must be a path such as "counter.prism", not undefined/],
    [plain, { filename: new URL("file:///a.prism") }, /"filename" must be a path/],
    [plain, { filename, target: "ssr" }, /"target" must be "client" or "server", not "ssr"/],
    [plain, { filename, relativeBasePath: 3 }, /"relativeBasePath" must be a path/],
    [plain, { filename, allowMarkup: { script: {} } }, /"allowMarkup" .*script/],
    [plain, { filename, browserslist: "safari 17.0" }, /"browserslist" must be a resolved list/],
    [plain, { filename, browserslist: ["last 2 versions"] }, /"browserslist" must be a resolved list/],
    [plain, { filename, cache: new Map() }, /"cache" must be the result of createCache/],
    [plain, { filename, linkFile: true }, /"linkFile" must be a function/],
    [plain, { filename, host: { resolve() {} } }, /"host" must be an object with the functions/],
    [owner, { filename, host: hostOf({ id: "lid.prism" }, plain) }, /resolve\(".\/lid.prism"\) must give a path/],
    [owner, { filename, host: hostOf("lid.prism", { code: plain }) }, /readFile\("lid.prism"\) must give a string/],
  ]) {
    assert.throws(() => compile(source, options), { name: "TypeError", message });
    await assert.rejects(compileAsync(source, options), { name: "TypeError", message });
  }
  const late = { filename, host: hostOf(Promise.resolve("lid.prism"), Promise.resolve(plain)) };
  assert.throws(() => compile(owner, late), /gave a promise. Call compileAsync/);
  assert.deepEqual(codesOf(await compileAsync(owner, late)), []);
  assert.throws(() => formatDiagnostic([]), /takes one of a result's diagnostics, not an array/);
});

test("a call whose meaning is plain is taken as it is meant", async () => {
  const { code } = compile(plain, { filename });
  assert.equal((await compileAsync(plain, { filename })).code, code);
  const loose = compile(Buffer.from(plain), { filename, host: null, dev: 0, minify: "yes", pages: "src" });
  assert.deepEqual([loose.code, loose.diagnostics], [code, []]);
  assert.deepEqual(codesOf(compile(owner, { filename, host: hostOf(null, null) })), ["unresolved-import"]);

  const misspelt = compile(plain, { filename, traget: "server" });
  assert.equal(misspelt.code, code);
  assert.deepEqual(misspelt.diagnostics.map(formatDiagnostic), [
    'tea-cup.prism:1:1 warning unknown-option: There is no option "traget".\n\nDid you mean "target"?',
  ]);
});
