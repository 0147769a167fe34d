import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "../../../dist/core/index.js";
import { component } from "../../../tests/support/components.js";
import { readPage } from "../../../tests/support/docs.js";
import { createHost } from "../../../tests/support/in-memory.js";

const host = createHost({ "box.prism": component("InfoBox", { template: "<p>box</p>" }) });

const BOX = 'import { InfoBox } from "./box.prism";';

// The code, the template, the text that the diagnostic points at, and what precedes the class.
const cases = [
  ["try-without-catch", "<p #try>a</p>text", "#try"],
  ["catch-without-try", '<p #if="a">a</p><p #catch="e">{e.name}</p>', "#catch"],
  ["else-without-if", "<p #try></p><p #catch></p><p #else></p>", "#else"],
  ["try-with-value", '<p #try="e">a</p><p #catch>b</p>', "#try"],
  ["invalid-catch-name", '<p #try>a</p><p #catch="{ message }">b</p>', "#catch"],
  ["invalid-catch-name", '<p #try>a</p><p #catch="retry">b</p>', "#catch"],
  ["assigned-in-catch", '<p #try>a</p><p #catch="e" @click="e = null">b</p>', "e = null"],
  ["missing-value", "<template #portal>a</template>", "#portal"],
  ["duplicate-attribute", '<p #if="a" #try></p>', "#try"],
  ["directive-in-passive", "<p #portal=\"'body'\">a</p>", "'body'", "@Passive"],
  ["directive-in-passive", "<p #try>a</p><p #catch>b</p>", "#try", "@Passive"],
  ["misplaced-load", '<p #load="idle">a</p>', "#load"],
  ["invalid-load", '<InfoBox #load="visble" />', "#load", BOX],
  ["invalid-load", "<InfoBox #load />", "#load", BOX],
  ["load-has-no-effect", '<InfoBox #load="idle" /><InfoBox />', "#load", BOX],
  ["load-has-no-effect", '<InfoBox #load="idle" />', "#load", `${BOX} const make = () => new InfoBox();`],
  ["load-has-no-effect", '<This #if="a" #load="idle" />', "#load"],
  ["page-in-try", "<main #try><slot></slot></main><p #catch>b</p>", "<slot", "@Layout"],
];

for (const [code, template, place, head] of cases) {
  test(`${code}: ${template}`, () => {
    const source = component("MainView", { template, head });
    const { diagnostics } = compile(source, { filename: "main.prism", host });
    const found = diagnostics.map(({ code, line, column }) => [
      code,
      source.split("\n")[line - 1].substr(column - 1, place.length),
    ]);
    assert.deepEqual(found, [[code, place]]);
  });
}

test("every code is documented", () => {
  const codes = [...readPage("core/diagnostics/boundaries.ts").matchAll(/(?:error|warning)\(\s*"([\w-]+)"/g)];
  assert.ok(codes.length > 5);
  assert.deepEqual(
    codes.map(([, code]) => code).filter((code) => !readPage("docs/boundaries.md").includes(`\`${code}\``)),
    [],
  );
});
