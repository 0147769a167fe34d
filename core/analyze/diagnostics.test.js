import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { compile } from "../../dist/core/index.js";
import { component } from "../../tests/support/components.js";

const files = {
  "box.prism": component("InfoBox", { template: '<div><slot name="top"></slot></div>' }),
  "plain.ts": "export class Plain {}\nexport const cart = { items: [] };",
};
const host = {
  resolve: (specifier) => (specifier.slice(2) in files ? specifier.slice(2) : undefined),
  readFile: (path) => files[path],
};
const diagnose = (source) => compile(source, { filename: "main-view.prism", host }).diagnostics;
const main = (parts) => component("MainView", parts);
const script = (code) => `<template></template>\n<script>\n${code}\n</script>`;
const withBox = (template) => main({ template, head: 'import { InfoBox } from "./box.prism";' });

// The code, the file, the text that the diagnostic points at, and a part of its fix.
const cases = [
  ["several-components", main({ head: "class First extends Component {}" }), "MainView", /file of its own/],
  ["not-a-component", script("export class Card {}"), "Card", /extends Component/],
  ["default-export", main({ head: "export default 1;" }), "export default", /under a name/],
  ["class-name-taken", script("const MainView = 1;"), "const", /Rename/],
  ["reserved-member", main({ body: "connectedCallback() {}" }), "connectedCallback", /connected\(\)/],
  ["invalid-tag", main({ head: '@TagName("Card")' }), '"Card"', /hyphen/],
  ["invalid-tag", component("Übung"), "Übung extends", /@TagName/],
  ["unknown-decorator", main({ head: "@Defualt({})" }), "@Defualt", /@Default/],
  ["unknown-decorator", main({ body: "@Shadow go() {}" }), "@Shadow", /the class/],
  ["invalid-decorator", main({ head: "@TagName(tag)" }), "@TagName", /order-line/],
  ["invalid-decorator", main({ body: "@onSet(n) #go() {}" }), "@onSet", /public method/],
  ["unknown-field", main({ head: "@Carry(cuont)", type: "{ count: number }" }), "cuont", /count/],
  ["unknown-component", withBox("<InfoBxo></InfoBxo>"), "<InfoBxo", /InfoBox/],
  [
    "unknown-component",
    main({ template: "<Plain />", head: 'import { Plain } from "./plain.ts";' }),
    "<Plain",
    /by its tag/,
  ],
  ["unresolved-import", main({ template: "<Gone />", head: 'import { Gone } from "./gone.prism";' }), "import", /path/],
  [
    "missing-export",
    main({ template: "<InfoBix />", head: 'import { InfoBix } from "./box.prism";' }),
    "import",
    /InfoBox/,
  ],
  [
    "not-a-store",
    main({
      template: '<a @click="cart.items.push(1)">{cart.items.length}</a>',
      head: 'import { cart } from "./plain.ts";',
    }),
    "cart.items.push",
    /cart = store/,
  ],
  [
    "not-a-store",
    main({
      template: "{total}",
      head: "let n = 0;\nconst add = () => n++;",
      body: "get total() { return n; }\ngo() { add(); }",
    }),
    "n++",
    /field of the data/,
  ],
  ["unknown-name", main({ template: "{cuont}", type: "{ count: number }" }), "cuont", /count/],
  ["unknown-name", main({ template: "{window.name}", type: "{ count: number }" }), "window", /handler/],
  [
    "assigned-loop-variable",
    main({ template: '<p #for="const x of list"><b @click="x++"></b></p>' }),
    "x++",
    /entries/,
  ],
  [
    "assigned-loop-variable",
    main({ template: '<p #for="const x of list.slice()"><input #bind="x"></p>' }),
    'x">',
    /entries/,
  ],
  ["ref-is-member", main({ template: '<p #ref="go"></p>', body: "go() {}" }), "#ref", /Rename/],
  ["slot-in-loop", main({ template: '<p #for="const x of list"><slot></slot></p>' }), "<slot", /out of/],
  ["duplicate-slot", main({ template: "<slot></slot><p><slot>2</slot></p>" }), "<slot>2", /Name one/],
  ["computed-slot", withBox('<InfoBox><p slot="top" #if="a"></p><p #else></p></InfoBox>'), "<p slot", /same/],
  ["unknown-slot", withBox('<InfoBox><p slot="tpo"></p></InfoBox>'), "<p slot", /top/],
];

for (const [code, source, place, fix] of cases) {
  test(`${code} at ${place}`, () => {
    const [found, ...others] = diagnose(source);
    assert.deepEqual([found?.code, others], [code, []]);
    const line = source.split("\n")[found.line - 1];
    assert.ok(line.slice(found.column - 1).startsWith(place), found.frame);
    assert.match(found.fix, fix);
  });
}

test("one run reports the faults of the class, the template and the styles", () => {
  const source = main({
    template: "{a}<Nope>{b}</Nope>",
    head: "@Nope",
    type: "{ n: number }",
    style: "p { color: red; } }{",
  });
  const codes = diagnose(source).map(({ code }) => code);
  assert.deepEqual(codes.slice(0, 4), ["unknown-name", "unknown-component", "unknown-name", "unknown-decorator"]);
  assert.match(codes[4], /^css-/);
});

test("a slot may stand in each branch of one #if", () => {
  assert.deepEqual(diagnose(main({ template: '<p #if="a"><slot></slot></p><b #else><slot></slot></b>' })), []);
});

test("every code is documented", () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
  const codes = [...read("../diagnostics/analyze.ts").matchAll(/(?:error|warning)\(\s*"([\w-]+)"/g)].map(
    ([, code]) => code,
  );
  assert.ok(codes.length > 15);
  assert.deepEqual(
    codes.filter((code) => !read("../../docs/diagnostics/README.md").includes(`\`${code}\``)),
    [],
  );
});

test("a write to a store, to a cache, or to what is not shown or is another variable gets no warning", () => {
  const head = `import { store } from "prism-sfc/runtime";
    const cart = store({ n: 0 }), cache = new Map(), unshown = { n: 0 }, settings = { n: 0 };
    settings.n = 1;
    const cached = (key) => cache.get(key) ?? cache.set(key, 1).get(key);`;
  const template = '<a @click="cart.n++; unshown.n++; cached(2)">{cart.n}{cached(1)}{settings.n}</a>';
  const body = "go(settings) { settings.n++; }\nload() { settings.n = 2; }";
  assert.deepEqual(diagnose(main({ template, head, body })), []);
});
