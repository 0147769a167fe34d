import assert from "node:assert/strict";
import { test } from "node:test";
import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { parseSync } from "oxc-parser";
import { compile, compileAsync } from "../dist/core/index.js";
import { component, parentOf } from "../tests/support/components.js";

const SOURCE = `<template>
  <p $title="label.trim()">
    {price.toFixed(2)}
  </p>
  <ul #for="const row of rows"><li @click="report(row.id)">{total}</li></ul>
</template>
<script>
  import { track } from "./browser-only.js";
  import "./polyfill.js";
  const RATE: number = 1.25;
  window.addEventListener("load", track);
  export class PriceList extends Component<{ label: string; price: number; rows: { id: number }[] }> {
    get total() { return this.data.price * RATE; }
    report(id: number) { track(id); }
  }
</script>
<style>
  p { margin: 0; }
  li { outline: none; }
</style>
`;

function originOf({ code, map }, text) {
  const before = code.slice(0, code.indexOf(text)).split("\n");
  assert.ok(code.includes(text), `${text} is in the output`);
  return originalPositionFor(new TraceMap(map), { line: before.length, column: before.at(-1).length });
}

for (const target of ["client", "server"]) {
  test(`the ${target}'s source map leads back to the template and the script`, () => {
    const result = compile(SOURCE, { filename: "list.prism", target });
    for (const text of ["trim()", "toFixed(", "RATE;"]) {
      const { source, line, column } = originOf(result, text);
      assert.equal(source, "list.prism");
      assert.ok(SOURCE.split("\n")[line - 1].startsWith(text, column), `${text} maps to ${line}:${column}`);
    }
  });
}

test("a mistake that only shows in the whole module is placed rightly after text that is not ASCII", () => {
  const source = `<template><p>日本語 😀 é</p><p @click="'é😀'; let twice; let twice;">x</p></template>`;
  for (const file of [source, source.replace("<p>", `<p>${"日".repeat(200)}`)]) {
    const [{ column }] = compile(file, { filename: "twice-over.prism" }).diagnostics;
    assert.equal(column - 1, file.indexOf("twice"));
  }
});

test("the CSS's source map leads back to its rule", () => {
  assert.equal(originOf(compile(SOURCE, { filename: "list.prism" }).css, "price-list li").line, 19);
});

test("a server module keeps what its template uses, and nothing that only the browser does", () => {
  const { code, css } = compile(SOURCE, { filename: "list.prism", target: "server" });
  assert.match(code, /RATE = 1\.25/);
  assert.doesNotMatch(code, /browser-only|polyfill|window|report\(/);
  assert.equal(css, undefined);
});

test("an asynchronous host gives the same result as a synchronous one", async () => {
  const files = {
    "barrel.ts": 'export * from "./card.prism";',
    "card.prism": component("UserCard", { head: '@TagName("x-card")' }),
  };
  const resolve = (specifier) => [specifier.slice(2), `${specifier.slice(2)}.ts`].find((path) => path in files);
  const source = parentOf("UserCard", "./barrel");
  const expected = compile(source, { filename: "main.prism", host: { resolve, readFile: (path) => files[path] } });
  assert.match(expected.code, /<x-card>/);
  assert.deepEqual(expected.dependencies, ["barrel.ts", "card.prism"]);
  const host = { resolve: async (specifier) => resolve(specifier), readFile: async (path) => files[path] };
  assert.deepEqual(await compileAsync(source, { filename: "main.prism", host }), expected);
});

test("a file is read once, however often an asynchronous host keeps it waiting", async () => {
  const files = { "barrel.ts": 'export * from "./card.prism";', "card.prism": component("UserCard") };
  const host = { resolve: async (specifier) => specifier.slice(2), readFile: async (path) => files[path] };
  const source = parentOf("UserCard", "./barrel.ts").replace(
    "<template>",
    `<template><img src="a.png" $alt="'&amp;'">`,
  );
  const linked = [];
  const linkFile = (url) => `/files/${linked.push(url)}.png`;
  const { code, diagnostics } = await compileAsync(source, { filename: "main.prism", host, linkFile });
  assert.deepEqual(linked, ["a.png"]);
  assert.match(code, /files\/1\.png/);
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ["entity-in-string"],
  );
});

test("a file with pieces cut, moved or repeated gives a sound module or an error", () => {
  const tokens = SOURCE.match(/\w+|\s+|./g);
  const index = fc.nat(tokens.length - 1);
  let compiled = 0;
  const holds = (edits, target, dev) => {
    const changed = [...tokens];
    for (const [at, length, from] of edits) changed.splice(at, length, tokens[from]);
    const { code, diagnostics } = compile(changed.join(""), { filename: "list.prism", target, dev });
    assert.equal(
      !code,
      diagnostics.some(({ severity }) => severity === "error"),
    );
    assert.deepEqual(parseSync("out.js", code, { sourceType: "module" }).errors, []);
    if (code) compiled++;
  };
  const edits = fc.array(fc.tuple(index, fc.nat(2), index), { minLength: 1, maxLength: 2 });
  fc.assert(fc.property(edits, fc.constantFrom("client", "server"), fc.boolean(), holds), { seed: 1, numRuns: 1500 });
  assert.ok(compiled > 100, `only ${compiled} compiled`);
});
