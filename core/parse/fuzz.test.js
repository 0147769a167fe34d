import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createReporter } from "../../dist/core/diagnostics/reporter.js";
import { decode } from "../../dist/core/parse/decode.js";
import { parseFile } from "../../dist/core/parse/index.js";
import { checkNesting } from "../../dist/core/parse/nesting.js";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };

const samples = [
  `<template>
    <h1 $title="a" class=b $style="color: c; width: d + 'px'">{e.f} &amp; {\`g\${h}\`}</h1>
    <ul #for="const [i, { j }] of k.entries()" #key="j"><li #if="i">l<li #else><Input $data="{ j }">m</Input></ul>
    <input #bind="n.o" @keyDown="p(); q++"><!-- r --><pre>\n s</pre><slot name="t">u</slot>
  </template>
  <script lang="ts">
    import Input from "./input.prism";
    @useRustStatement(\`fn v() {}\`) function v() { return /[/]/.test("</script>"); }
    @Default({ a: 1 }) export class W extends Component<{ a: number }> {}
  </script>
  <style isolated>p::after { content: "</style>"; }</style>`,
  `<template><table><tbody #for="a of b"><tr><td><This $data-c="a" /></table><textarea>{d}</textarea>
    <svg viewBox="0 0 1 1"><template #if="e"><circle $r /></template><style><![CDATA[a{}]]></style></svg>
    <select><option>f</select><a #to="G(h)">i</a><p #html="j"></p><noscript><b>k</b></noscript></template>`,
];

const token = fc.constantFrom(
  ...`< > </ /> { } ( ) [ ] " ' \` \${ / /* */ // \\ = ; : , & &lt; &#123; <!-- --> <![CDATA[ ]]>
    $ @ # . a é 😀 await
    <template> </template> <script> </script> <style> </style> <p <p> </p> <b> </b> <li> <table> <td> <svg> </svg>
    <math> <select> <textarea> </textarea> <title> <pre> <slot <This <Input> <template <noscript> <frameset> <a>
    #if=a #else #else-if=b #key=a #html=a #bind= $style=" $data= @a=" @useRustStatement( __proto__`.split(/\s+/),
  ...[" ", "\n", "\r", "\u2028", "\ud800", ' #for="a of b"'],
);

function checkTree(nodes, source) {
  nodes.forEach((node, index) => {
    assert.ok(node.start >= 0 && node.start <= node.end && node.end <= source.length);
    if (node.type !== "Text") {
      for (const { children, fallback } of node.branches ?? [node]) checkTree(children ?? fallback, source);
      return;
    }
    assert.ok(node.parts.length > 0 && nodes[index + 1]?.type !== "Text");
    node.parts.forEach((part, at) => {
      if (typeof part === "string") assert.ok(part && typeof node.parts[at + 1] !== "string");
      else assert.ok(part.start >= node.start && part.end <= node.end);
    });
  });
}

/** Runs every stage, and checks what each promises to the next. */
function read(input) {
  const { source, problem } = decode(input);
  const { report, diagnostics } = createReporter("a.prism", source);
  if (problem) report(problem.problem, problem.at);
  else {
    const { template } = parseFile(source, report);
    checkTree(template, source);
    checkNesting(template, report, ({ name }) => ({ tag: name, content: () => template }));
  }
  for (const { code, message, fix, line, column } of diagnostics) assert.ok(code && message && fix && line && column);
  return diagnostics;
}

function holdsFor(inputs) {
  fc.assert(
    fc.property(inputs, (input) => void read(input)),
    settings,
  );
}

test("the samples are sound", () => assert.deepEqual(samples.flatMap(read), []));

test("damaged files end in a result or a diagnostic", () => {
  const edit = fc.tuple(fc.noBias(fc.nat(1000)), fc.nat(12), fc.oneof(token, fc.constant("")));
  const apply = (text, [at, length, insert]) => {
    const start = Math.floor((text.length * at) / 1000);
    return text.slice(0, start) + insert + text.slice(start + length);
  };
  const edits = fc.array(edit, { minLength: 1, maxLength: 5 });
  holdsFor(fc.tuple(fc.constantFrom(...samples), edits).map(([sample, list]) => list.reduce(apply, sample)));
});

test("token soup ends in a result or a diagnostic", () => {
  const opening = fc.constantFrom("", "<template>", "<template><p ", "<template>{", "<script>");
  const soup = fc.array(token, { maxLength: 40, size: "max" });
  holdsFor(fc.tuple(opening, soup).map(([start, tokens]) => `${start}${tokens.join("")}</template>`));
});

test("any bytes end in a result or a diagnostic", () => holdsFor(fc.uint8Array({ maxLength: 60 })));

test("a long run of unclosed things ends in a diagnostic", () => {
  for (const unit of ["{", "{/*</a>", "{/[", "<!--", "<a b='", "<script>", "</template><template>{/*", "<textarea>{"]) {
    assert.notEqual(read(`<template>${unit.repeat(10_000)}`).length, 0);
  }
});
