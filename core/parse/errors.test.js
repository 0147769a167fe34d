import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { createReporter } from "../../dist/core/diagnostics/reporter.js";
import { parseFile } from "../../dist/core/parse/index.js";

function diagnose(source) {
  const { report, diagnostics } = createReporter("a.prism", source);
  parseFile(source, report);
  return diagnostics;
}

/** Each row is a one-line file with a `§` where its only diagnostic belongs. */
function cases(wrap, rows) {
  for (const [code, marked, says = /./] of rows) {
    test(`${code}: ${marked.slice(0, 80)}`, () => {
      const found = diagnose(wrap(marked).replace("§", ""));
      assert.deepEqual(
        found.map((each) => [each.code, each.column]),
        [[code, wrap(marked).indexOf("§") + 1]],
      );
      assert.match(`${found[0].message} ${found[0].fix}`, says);
    });
  }
}

cases(String, [
  ["missing-template", "§"],
  ["missing-template", "§<style></style>"],
  ["duplicate-block", "<template /><style></style>§<style></style>"],
  ["duplicate-block", "<template>a</template>§<template>b</template>"],
  ["content-outside-blocks", "<template />§<scirpt>a</scirpt>", /<script>/],
  ["unsupported-language", "<template /><style §lang=less></style>", /less.*SCSS/],
  ["unknown-block-attribute", "<template /><style §isolate></style>", /isolated/],
  ["unknown-block-attribute", "<template /><style §isolated=false></style>"],
  ["unclosed-element", "§<template><p>a"],
  ["unclosed-element", "<template />§<script>a"],
  ["unclosed-comment", "<template />§<!-- a"],
  ["script-syntax", "<template>😀</template><script>/* é */ const §= 1</script>"],
  ["script-syntax", "<template /><script>a = §`b</script>"],
  ["script-syntax", "<template /><script>let §a; let a;</script>", /already/],
  ["script-syntax", '<template><Input></Input></template><script>import Input from "a"; const §= 1</script>'],
  ["invalid-rust-statement", "<template /><script>§@useRustStatement(`${a}`) function b() {}</script>"],
  ["invalid-rust-statement", "<template /><script>interface A { §@useRustStatement(`a`) }</script>"],
]);

cases(
  (markup) => `<template>${markup}</template>`,
  [
    ["expression-syntax", "{a §b}"],
    ["expression-syntax", '<p $a="b +§" />', /too soon/],
    ["expression-syntax", '<p $a="§b) + (c" />'],
    ["expression-syntax", '<p @a="§} {" />'],
    ["expression-syntax", '<p #for="a of b §c">d</p>'],
    ["empty-expression", "{§ /* a */ }"],
    ["unclosed-expression", "<p>§{a</p><p>{b}</p>", /&#123;/],
    ["suspending-expression", "{§await a}"],
    ["suspending-expression", '<p @a="b(); §yield c" />'],
    ["entity-in-expression", '<p #if="a §&lt; 3" />', /Write </],
    ["entity-in-expression", '<p @a="b §&amp;&amp; c()" />'],
    ["entity-in-string", `<p $a="'b §&amp; c'" />`],
    ["needless-braces", "<p $title=§{a} />"],
    ["needless-braces", '<p @click="§{a}" />'],
    ["needless-braces", "§{{ a }}"],
    ["unclosed-tag", "§<p a <b>c</b></p>"],
    ["unclosed-element", "<div>§<b>a</div>", /<\/b>/],
    ["stray-end-tag", "a§</div>"],
    ["stray-end-tag", "<input>§</input>", /no end tag/],
    ["invalid-element", "§<!DOCTYPE html>"],
    ["misspelt-this", "§<this />", /<This>/],
    ["plaintext", "§<plaintext />"],
    ["unsafe-script-text", "§<script><!-- <script></script>"],
    ["capitalised-element", "§<Header />"],
    ["data-on-element", "<my-el §$data=a />", /\.data=/],
    ["svg-outside-svg", "§<circle />"],
    ["dynamic-inert-content", "<noscript><p>§{a}</p></noscript>"],
    ["dynamic-inert-content", "<template><p §$a /></template>", /#if or #for/],
    ["dynamic-inert-content", "<iframe>§{a}</iframe>"],
    ["invalid-attribute-name", "<p §{...a} />"],
    ["duplicate-attribute", "<p id=a §ID=b />"],
    ["duplicate-attribute", "<p title=a §$title />", /beside title/],
    ["duplicate-attribute", "<p #if=a §#else />"],
    ["duplicate-attribute", "<input #bind=a §$value=b>"],
    ["missing-value", "<p §$aria-label />"],
    ["missing-value", "<p §@click />"],
    ["unknown-directive", "<p §#fi=a />", /mean #if/],
    ["unknown-directive", "<p §#elseif=a />", /mean #else-if/],
    ["else-without-if", "<p #if=a></p>b<p §#else />"],
    ["else-without-if", "<p #if=a /><p #else /><p §#else-if=b />"],
    ["else-with-value", "<p #if=a /><p §#else=b />"],
    ["branch-slot-mismatch", "<template #if=a slot=b>c</template><template §#else slot=d>e</template>"],
    ["invalid-for", '<p #for="§a in b">c</p>'],
    ["invalid-for", '<p #for="§(a, i) of b">c</p>'],
    ["empty-for", '<Row §#for="a of b" />'],
    ["key-without-for", "<p §#key=a />"],
    ["misplaced-attribute", '<img §#for="a of b">'],
    ["misplaced-attribute", '<textarea §#for="a of b">c</textarea>'],
    ["misplaced-attribute", "<div §#bind=a />"],
    ["misplaced-attribute", "<input type=file §#bind=a>"],
    ["misplaced-attribute", "<Card §#html=a />"],
    ["misplaced-attribute", "<p §#to=A />"],
    ["misplaced-attribute", "<slot §$name />"],
    ["misplaced-attribute", "<template #if=a §class=b>c</template>"],
    ["html-with-children", "<p #html=a>§b</p>"],
    ["invalid-bind-target", '<input #bind="§a + b">'],
    ["invalid-bind-target", '<input #bind="§a?.b">'],
    ["invalid-ref", "<p §#ref=a.b />"],
    ["invalid-to", '<a #to="§Page(...a)" />'],
    ["invalid-style", '<p $style="a: b; §c" />'],
    ["event-modifier", "<p §@click.prevent=a />"],
    ["handler-attribute", "<p §$onClick=a />", /@click/],
    ["handler-attribute", "<my-el §$onpointerdown=a />", /@pointerdown/],
    ["dynamic-srcdoc", "<iframe §$SRCDOC=a />"],
    ["too-deep", `${"<b>".repeat(256)}§${"<b>".repeat(5000)}`],
    ["too-deep", `{${"[".repeat(256)}§${"[".repeat(50_000)}${"]".repeat(50_256)}}`],
  ],
);

test("256 levels are allowed", () => {
  const expression = `{${"[".repeat(256)}${"]".repeat(256)}}`;
  assert.deepEqual(diagnose(`<template>${"<b>".repeat(256)}${expression}${"</b>".repeat(256)}</template>`), []);
});

test("all of a file's errors come in one run, in order", () => {
  const lines = ["<template>", "<p #fi>{a +}</p>", "<b>{c</b></i>", "<p #else></p></template>", "<script>(</script>"];
  assert.deepEqual(
    diagnose(lines.join("\n")).map(({ line }) => line),
    [2, 2, 3, 3, 4, 5],
  );
});

test("every code is documented", () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
  const codes = [
    ...(read("../diagnostics/parse.ts") + read("../diagnostics/habits.ts")).matchAll(
      /(?:error|warning)\(\s*"([\w-]+)"/g,
    ),
  ];
  const manual = readdirSync(new URL("../../docs/diagnostics", import.meta.url));
  const text = manual.map((name) => read(`../../docs/diagnostics/${name}`)).join();
  assert.ok(codes.length > 40);
  assert.deepEqual(
    codes.map(([, code]) => code).filter((code) => !text.includes(`\`${code}\``)),
    [],
  );
});

test("errors in a very long line keep their places", () => {
  const line = `let é = [${"1, ".repeat(2000)}]; const first; f(${"'a;', ".repeat(2000)}); const second;`;
  const source = `<template>{[${"1,".repeat(2000)} a ?? b || c]}</template><script>${line}</script>`;
  assert.deepEqual(
    diagnose(source).map(({ column }) => source.substr(column - 1, 5)),
    ["a ?? ", "first", "secon"],
  );
});

test("a long line of nothing but errors ends in diagnostics", () => {
  for (const unit of ["const a;", "a ?? b || c;"]) {
    assert.equal(
      diagnose(`<template></template><script>${unit.repeat(40_000)}</script>`).at(-1).code,
      "too-many-problems",
    );
  }
});

cases(
  (markup) => `<template>${markup}</template>`,
  [
    ["misplaced-attribute", '<table §#markup="a"></table>', /<td>/],
    ["misplaced-attribute", '<svg><text §#markup="a"></text></svg>', /HTML element/],
  ],
);
