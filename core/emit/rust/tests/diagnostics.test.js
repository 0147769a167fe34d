import assert from "node:assert/strict";
import { test } from "node:test";
import { component, toRust } from "./differential.js";

const TYPE =
  "{ s: string; n: number; at: Date; big: bigint; list: number[]; a: { id: number }; b: { id: number }; any: unknown }";

/** Each case is the code, the text at which it is reported, the template, and what precedes the class and fills it. */
const CASES = {
  "a server load": ["rust-server-code", "@Server", "x", '@Page("/")', "@Server load() {}"],
  "an action": ["rust-server-code", "@Action", '<form #action="save"></form>', '@Page("/")', "@Action save() {}"],
  "an error page": ["rust-server-code", "Main ", "x", "@ErrorPage"],
  "a boundary": ["try-in-rust", "#try", '<p #try>{s}</p><p #catch="error">{error.message}</p>'],
  "a locale": ["rust-untranslatable", "toLocaleString", "{n.toLocaleString()}"],
  "a time zone": ["rust-untranslatable", "getHours", "{at.getHours()}"],
  "a date in a string": ["rust-untranslatable", "`${at}`", "{`${at}`}"],
  "the present moment": ["rust-untranslatable", "new Date()", "{new Date()}"],
  "a regular expression": ["rust-untranslatable", "/a/", "{s.replace(/a/, '')}"],
  "an inexact function": ["rust-untranslatable", "Math.pow", "{Math.pow(n, 2)}"],
  "an argument that would be ignored": ["rust-untranslatable", "16", "{n.toString(16)}"],
  "bigint arithmetic": ["rust-untranslatable", "big * 2n", "{big * 2n}"],
  "object identity": ["rust-untranslatable", "a === b", '<p #if="a === b"></p>'],
  "sorting in place": ["rust-untranslatable", "list.sort", "{list.sort()}"],
  "a loop in a function": ["rust-untranslatable", "for (", "{f()}", "function f() { for (;;); }"],
  recursion: ["rust-untranslatable", "f(x - 1)", "{f(n)}", "const f = (x) => x && f(x - 1);"],
  "a variable": ["rust-untranslatable", "count}", "{count}", "let count = 0;"],
  "a constant that is changed": ["rust-untranslatable", "all}", "{all}", "const all = [1]; all.push(2);"],
  "a field that the constructor sets": [
    "rust-untranslatable",
    "unit}",
    "{unit}",
    "",
    "unit = 1; constructor() { super(); this.unit = 2; }",
  ],
  "a shown field of no type": ["rust-unsupported-type", "any}", "{any}", "@Passive"],
  "a carried field of no type": ["rust-unsupported-type", "<{", "x", "@Carry(any)"],
  "a global of no type": ["rust-needs-type", "user}", "{user}", "@ClientGlobals(user)"],
  "Rust text without a function": [
    "rust-function",
    "f(n)",
    "{f(n)}",
    "@useRustStatement(`#[inline]`) function f(x: number) {}",
  ],
  "an unknown result": [
    "rust-function",
    "f(n)",
    "{f(n)}",
    "@useRustStatement(`use crate::f;`) function f(x: number) {}",
  ],
  "an argument by value": [
    "rust-function",
    "f(n)",
    "{f(n)}",
    "@useRustStatement(`fn f(x: f64) -> f64 { x }`) function f(x: number) {}",
  ],
  "an argument of another type": [
    "rust-function",
    "f(s)",
    "{f(s)}",
    "@useRustStatement(`fn f(x: &f64) -> f64 { *x }`) function f(x: number) {}",
  ],
  "#markup without a sanitiser": ["rust-needs-sanitiser", 's"', '<p #markup="s"></p>'],
  "data that grows with each level": ["rust-endless-data", "<This", '<This #if="n" $data="{ a: { inner: a } }"/>'],
};

for (const [title, [code, place, template, head, members]] of Object.entries(CASES)) {
  test(`${title} is reported at its place`, () => {
    const source = component("Main", TYPE, template, head, members);
    const { files, diagnostics } = toRust({ "main.prism": source });
    assert.deepEqual([files, diagnostics.map((found) => found.code)], [{}, [code]]);
    const [{ line, column, fix }] = diagnostics;
    assert.ok(source.split("\n")[line - 1].startsWith(place, column - 1), diagnostics[0].frame);
    if (code === "rust-untranslatable") assert.match(fix, /@useRustStatement/);
  });
}

test("one run reports every mistake, each in its own file", () => {
  const { diagnostics } = toRust({
    "main.prism": component(
      "Main",
      "{ n: number }",
      '{n ** 2}<p #if="Math.random()" $title="f(n)">{Date.now()}</p>',
      'import { f } from "./f";',
    ),
    "f.ts": "export const f = (n: number) =>\n  Intl.NumberFormat().format(n);",
    "untyped.prism": "<template>{name}</template>",
  });
  const places = diagnostics.map(({ file, line, column }) => `${file}:${line}:${column}`);
  assert.deepEqual(places, ["main.prism:1:12", "main.prism:1:27", "main.prism:1:57", "untyped.prism:1:1", "f.ts:2:3"]);
});

test("functions that multiply as they are inlined are refused, and do not hang the build", () => {
  const chain = Array.from({ length: 30 }, (_, index) => `const f${index + 1} = (x) => f${index}(x) + f${index}(x);`);
  const { diagnostics } = toRust({
    "main.prism": component("Main", TYPE, "{f30(n)}", `const f0 = (x) => x; ${chain.join("\n")}`),
  });
  assert.match(diagnostics[0].message, /expands this far/);
});

test("a mistake that every target reports is reported here too", () => {
  const { files, diagnostics } = toRust({ "main.prism": component("Main", "{ name: string }", "{nmae}") });
  assert.deepEqual([files, diagnostics.map(({ code }) => code)], [{}, ["unknown-name"]]);
});

test("code that only the browser runs need not be translatable", () => {
  const source = component(
    "Main",
    TYPE,
    '<p @click="n = Math.random()" .x="new Intl.Collator()">{n}</p>',
    "",
    "connected() { for (;;); }",
  );
  assert.deepEqual(toRust({ "main.prism": source }).diagnostics, []);
});
