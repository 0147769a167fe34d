import assert from "node:assert/strict";
import { test } from "node:test";
import { parseFile } from "../../dist/core/parse/index.js";
import { parseModule } from "../../dist/core/parse/script.js";

const fail = ({ message }) => assert.fail(message);
const slice = (source, { start, end }) => source.slice(start, end);

function codesOf(source, filename = "a.ts") {
  const codes = [];
  parseModule(source, filename, ({ code }) => codes.push(code));
  return codes;
}

test("blocks come in any order and case, between comments, with offsets into the file", () => {
  const source = `<!-- é😀 <script> --><STYLE isolated>p {}</STYLE >
    <script lang="ts">const é: 1 = 1;</script><!-- b --><Template>a</Template>`;
  const { style, script, template } = parseFile(source, fail);
  assert.deepEqual([slice(source, style), style.isolated], ["p {}", true]);
  assert.equal(slice(source, script.program.body[0]), "const é: 1 = 1;");
  assert.deepEqual(template[0].parts, ["a"]);
});

test("an empty script is no script", () => {
  assert.equal(parseFile("<template /><script>\n</script>", fail).script, undefined);
});

for (const [block, content] of [
  ["script", `a("</script>", '\\'</script>')`],
  ["script", "a(`</script>${`</script>`}`)"],
  ["script", "// it's </script>\n/* </script> */ a"],
  ["script", "if (a) /[</script>'`]/.test(b); c = d / e"],
  ["script", "a // on one line"],
  ["style", `a { content: "</style>"; b: url(//c/*.png) } /* it's </style> */`],
]) {
  test(`the ${block} ends after ${content}`, () => {
    const source = `<template /><${block}>${content}</${block}>\n<!-- it's the end -->`;
    assert.equal(slice(source, parseFile(source, fail)[block]), content);
  });
}

test("decorators stand before or after export", () => {
  for (const code of ["@A() export class B {}", "export @A() class B {}", "@A export default class B {}"]) {
    assert.equal(parseModule(code, "a.ts", fail).program.body[0].declaration.decorators.length, 1);
  }
});

test("@useRustStatement is recorded in every form, with what it annotates", () => {
  const source = [
    '@useRustStatement(`fn a() { "\\n\\`" }`) export function a() {}',
    '@useRustStatement("#[b]")',
    "// @useRustStatement #[c]",
    "interface B {",
    "  @useRustStatement(`#[d]`) /* note */ d: string;",
    "  /* @useRustStatement #[e] */ e: string;",
    "}",
    "/**\n * @useRustStatement fn f() {\n * }\n */",
    "function f() {}",
    "export @useRustStatement(`g`) function g() {}",
    'const text = "@useRustStatement(`no`)"; // not @useRustStatement here',
  ].join("\n");
  const { rustStatements, program } = parseModule(source, "a.ts", fail);
  const [a, b, f, g] = program.body;
  const [d, e] = b.body.body;
  assert.deepEqual(
    rustStatements.map(({ text, target }) => [text, target]),
    [
      ['fn a() { "\\n`" }', a.start],
      ["#[b]", b.start],
      ["#[c]", b.start],
      ["#[d]", d.start],
      ["#[e]", e.start],
      ["fn f() {\n}", f.start],
      ["g", g.start],
    ],
  );
});

test("a module's extension picks its dialect", () => {
  assert.deepEqual(codesOf("export const a: number;", "a.d.ts"), []);
  assert.deepEqual(codesOf("const a = <b>it's {c as D}</b>;", "a.tsx"), []);
  assert.deepEqual(codesOf("const a = <B>c;", "a.ts"), []);
  assert.deepEqual(codesOf("let a: B;", "a.js"), ["script-syntax"]);
});

test("chains that would overflow the native stack are refused", () => {
  const links = ["!", "a=>", "a?b:", "a+", "a.", "a``", "new ", "if(a)\n", "if(a)b;else ", "A<b,", "unique\n", "`${"];
  for (const link of links) assert.deepEqual(codesOf(`${link.repeat(100_000)}a`), ["too-deep"], link);
});

test("long code that is flat is not refused", () => {
  const flat = ["a.b(c)\n", "if (a) { b }\n", "a = b < c;"].map((statement) => statement.repeat(3000));
  flat.push(`[${"a + 1,".repeat(5000)}]`, `type A = ${'| "a"'.repeat(5000)}`);
  for (const code of flat) assert.deepEqual(codesOf(code), []);
});
