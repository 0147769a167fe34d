/** @jest-environment ./tests/behaviour/environment.js */
import { loadModules } from "../support/load-modules.js";
import { build, fixture, sfc } from "./fixture.js";

fixture("blocks come in any order, with several roots, and the class needs no export", {
  files: {
    "main.prism":
      "<style>p { color: red }</style><script>class Main extends Component {}</script><template><p>{a}</p>text<p>b</p></template>",
  },
  data: () => ({ a: "x" }),
  shows: "<p>x</p>text<p>b</p>",
  check: (element, { exports }) =>
    expect([exports.Main, exports.default]).toEqual([element.constructor, element.constructor]),
});

fixture("with no script the class is named after the file", {
  files: { "user-card.prism": "<template><b>{name}</b></template>" },
  head: 'import { UserCard } from "./user-card.prism";',
  template: '<UserCard $data="user" />',
  data: () => ({ user: { name: "Ann" } }),
  shows: "<user-card><b>Ann</b></user-card>",
  check: (element) => expect(element.data.user.name).toBe("Ann"),
});

fixture("tags come from @TagName or the class name", {
  children: {
    FeedItem: { template: "a" },
    Counter: { template: "b" },
    Named: { template: "c", head: '@TagName("my-own")' },
  },
  template: "<FeedItem /><Counter /><Named />",
  shows: "<feed-item>a</feed-item><counter-component>b</counter-component><my-own>c</my-own>",
});

fixture("Component and batch can be imported, and types without the type keyword", {
  files: { "types.ts": "export interface Pair { a: number; b: number }\nexport const STEP = 2;" },
  head: 'import { Component, batch } from "prism-sfc/runtime";\nimport { Pair, STEP } from "./types";',
  type: "Pair",
  template: '<p @click="grow">{a + b}</p>',
  body: "grow(): void { batch(() => { this.data.a += STEP; this.data.b += STEP; }); }",
  data: () => ({ a: 1, b: 2 }),
  shows: "<p>3</p>",
  check: (_, { $, html }) => {
    $("p").click();
    expect(html()).toBe("<p>7</p>");
  },
});

fixture("a tag that is already defined is left alone", {
  modes: ["client"],
  template: "<p>first</p>",
  check: (element, { window }) => {
    loadModules(build({ template: "<p>second</p>" }).client, window)("main.prism");
    expect(window.customElements.get("main-component")).toBe(element.constructor);
  },
});

fixture("components are found through barrel files and default imports", {
  files: {
    "parts/index.ts": 'export * from "./more";\nexport { default as Label } from "./tag.prism";',
    "parts/more.ts": 'export { NameTag } from "./tag.prism";',
    "parts/tag.prism": sfc({ name: "NameTag", template: "{name}", type: "{ name: string }" }),
  },
  head: 'import { Label, NameTag } from "./parts";\nimport Plain from "./parts/tag.prism";',
  template: '<Label $data="a" /><NameTag $data="b" /><Plain $data="c" />',
  data: () => ({ a: { name: "one" }, b: { name: "two" }, c: { name: "three" } }),
  html: { once: [">one", "two", "three"] },
  check: (element, { snapshot }) =>
    expect(snapshot(element.data)).toEqual({ a: { name: "one" }, b: { name: "two" }, c: { name: "three" } }),
});

fixture("names resolve as loop variable, @Globals, data, member, module binding, standard global", {
  head: 'const forced = "module", field = "module", member = "module", plain = "module", loop = "module";\n@Globals(forced, loop)',
  type: "{ forced: string; field: string }",
  body: 'get field() { return "member"; }\nget member() { return "member"; }',
  template: `<template #for="const loop of ['loop']">{loop}</template> {forced} {field} {member} {plain} {Math.max(1, 2)}`,
  data: () => ({ forced: "data", field: "data" }),
  shows: "loop module data member module 2",
});

const GENERATED = [
  "text",
  "template",
  "element",
  "first",
  "row",
  "context",
  "html",
  "define",
  "render",
  "attribute",
  "list",
  "unread",
  "taken",
  "$",
  "_",
];

fixture("no name in the script collides with generated code", {
  head: `${[...GENERATED, "Default"].map((name) => `const ${name} = "${name}";`).join("\n")}\n@Default({ n: 1 })`,
  type: "{ n: number }",
  template: `<p $title="n" #for="const x of [n]">{[${GENERATED}, Default].join()}{x}</p>`,
  shows: `<p title="1">${GENERATED},Default1</p>`,
  check: (element, { $ }) => {
    element.data.n++;
    expect($("p").textContent).toBe(`${GENERATED},Default2`);
  },
});

const FIELDS = [...GENERATED, "data", "constructor", "toString", "valueOf", "length", "item", "index", "name", "top"];

fixture("no name in the data collides with generated code", {
  type: `{ ${FIELDS.map((name) => `${name}: string`).join("; ")} }`,
  template: FIELDS.map((name) => `<i>{${name}}</i>`).join(""),
  data: () => Object.fromEntries(FIELDS.map((name) => [name, `=${name}`])),
  shows: FIELDS.map((name) => `<i>=${name}</i>`).join(""),
  check: (element) => expect(FIELDS.map((name) => element.data[name])).toEqual(FIELDS.map((name) => `=${name}`)),
});

fixture("no loop variable collides with generated code or an outer one", {
  type: "{ rows: string[][] }",
  template: `<p #for="const row of rows"><b #for="const row of row">{row}</b>${GENERATED.map((name) => `<i #for="const ${name} of row">{${name}}</i>`).join("")}</p>`,
  data: () => ({ rows: [["a"]] }),
  shows: `<p><b>a</b>${"<i>a</i>".repeat(GENERATED.length)}</p>`,
  check: (element, { $ }) => {
    element.data.rows[0].push("b");
    expect($("p").textContent).toBe("ab".repeat(GENERATED.length + 1));
  },
});

fixture("the server drops what only the browser needs", {
  files: { "browser-only.ts": "export const body = document.body;" },
  head: 'import { body } from "./browser-only";',
  template: '<p @click="mark">{twice(n)}</p>',
  type: "{ n: number }",
  body: "twice(n: number) { return n * 2; }\nmark() { body.title = 'marked'; }",
  data: () => ({ n: 2 }),
  shows: "<p>4</p>",
  check: (_, { $ }) => {
    $("p").click();
    expect($("body").title).toBe("marked");
  },
});

test.each([
  ["an unknown name, with a suggestion", { template: "{cuont}", type: "{ count: number }" }, /cuont.*count/s],
  ["a browser global outside a handler", { template: "{localStorage.x}", type: "{ n: number }" }, /localStorage/],
  ["a div in a p", { template: "<p><div></div></p>" }, /<div>/],
  [
    "a component with block content in a p",
    { template: "<p><Block /></p>", children: { Block: { template: "<div></div>" } } },
    /Block|block-component/,
  ],
  [
    "a component under tbody",
    { template: "<table><tbody><Cell /></tbody></table>", children: { Cell: { template: "x" } } },
    /tbody/,
  ],
  ["$onclick", { template: '<p $onclick="code"></p>' }, /handler-attribute/],
  ["$srcdoc", { template: '<iframe $srcdoc="page"></iframe>' }, /dynamic-srcdoc/],
])("%s is a compile error", (_, spec, message) => expect(() => build(spec)).toThrow(message));
