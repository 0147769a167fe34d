import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { compile } from "prism-sfc";
import { buildWithRollup, bundlers } from "../support/bundlers.js";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";

const OTHERS = {
  "./frame.prism": component("MainFrame", { head: "@Layout", template: "<slot></slot>", body: "@Action leave() {}" }),
};
const host = {
  resolve: (specifier) => (specifier in OTHERS ? specifier : undefined),
  readFile: (path) => OTHERS[path],
};
const build = (source, options) => compile(source, { filename: "main.prism", host, ...options });

// Each name and text with "secret" in it is the server's alone, and each with "shared" is the browser's too.
const MIXED = `<template><button @click="tell">{sharedFormat(title)}</button></template>
<script>
  import secretDriver, { sharedFormat, secretHash, SecretRow } from "./mixed.ts";
  import * as secretSchema from "./secret-schema.ts";
  import { secretPlugin } from "./secret-plugin.ts";
  import type { SecretUser } from "./secret-types.ts";

  // secret-comment about the key
  const SECRET_KEY = "secret-key", SHARED_LIMIT = 5, SECRET_SALT = "secret-salt"; // secret-after
  interface SecretShape { secretField: string }
  enum SecretLevel { One }
  const secretDb = secretDriver(SECRET_KEY);
  secretDb.use(secretPlugin);
  const secretReady = secretDb.migrate("secret-migration");
  setInterval(() => secretDb.sweep("secret-sweep"), 1e6).unref();
  function secretQuery() { return secretDb.find(secretSchema, SecretLevel.One, SHARED_LIMIT); }
  console.debug("shared-start", SHARED_LIMIT);

  @Page("/")
  export class MainPage extends Component<{ title: string; owner: string }> {
    /** secret-doc */
    @Server async load() {
      this.data = await this.secretFind();
      this.sharedNote(this.data.owner.length, this);
    }
    @Action save(form: FormData) { return { title: secretHash(form, this.#secretPepper, MainPage.secretStatic) }; }
    #secretPepper = SECRET_SALT;
    static secretStatic = "secret-static";
    secretFind(): SecretShape & SecretUser & SecretRow { return secretQuery(); }
    sharedNote(...values: unknown[]) { return values.length + SHARED_LIMIT; }
    tell() { this.sharedNote(this); }
    sharedPublic() { return "shared-public"; }
  }
</script>
<style>button { color: red }</style>`;

const MODULES = {
  "main.prism": MIXED,
  "mixed.ts": `export const sharedFormat = (text) => text; export type SecretRow = {};
    export const secretHash = (...values) => values.slice(1).join();
    export default (key) => ({ use(plugin) { this.plugin = plugin; }, migrate(name) { this.name = name; }, find() { return { title: [key, this.plugin, this.name].join(), owner: "owner-address" }; } });`,
  "secret-schema.ts": "export const table = 1;",
  "secret-plugin.ts": 'export const secretPlugin = "plugin";',
};

test("what only the server needs is in neither the browser's code nor its maps", () => {
  for (const options of [{}, { dev: true }, { css: "inline" }]) {
    const { code, map, css, publicSource, diagnostics } = build(MIXED, options);
    assert.deepEqual(diagnostics, []);
    assert.doesNotMatch(JSON.stringify([code, map, css, publicSource]), /secret/i);
    for (const kept of ["sharedFormat", "SHARED_LIMIT = 5", "shared-start", "sharedNote", "shared-public"])
      assert.ok(code.includes(kept) && publicSource.includes(kept), kept);
  }
});

test("output that keeps its types imports only those from a module of the server's", () => {
  const files = { "./db.ts": "export const db = 1; export interface Row {} export interface Other {}" };
  const source = component("MainPage", {
    head: 'import { db, Row, type Other } from "./db.ts"; @Page("/")',
    type: "Row & Other",
    body: "@Server load() { db; }",
  });
  const { code } = build(source, {
    keepTypes: true,
    host: { resolve: (path) => path, readFile: (path) => files[path] },
  });
  assert.deepEqual(code.match(/.*db\.ts"/g), [
    'import type { Row } from "./db.ts"',
    'import type { Other } from "./db.ts"',
  ]);
});

test("the browser's code keeps its place in the source that its map shows", () => {
  const [whole, shown] = [MIXED, build(MIXED).map.sourcesContent[0]].map((text) => text.split("\n"));
  assert.equal(shown.length, whole.length);
  for (const [row, line] of shown.entries()) {
    for (const { 0: word, index } of line.matchAll(/\S+/g)) assert.ok(whole[row].startsWith(word, index), word);
  }
  assert.equal(build(component("MainView")).publicSource, undefined);
});

for (const [name, bundle] of Object.entries(bundlers)) {
  test(`${name}: no file of a client build has the server's part of a component`, async (t) => {
    const project = createProject(
      t,
      { ...MODULES, "mixed.ts": "export const sharedFormat = (text) => text;" },
      { packages: ["css-loader", "mini-css-extract-plugin"] },
    );
    const maps = name === "webpack" ? { devtool: "source-map" } : { output: { sourcemap: true } };
    const { files } = await bundle(project, { entry: "main.prism", ...maps });
    assert.match(files["main.js.map"], /shared-public/);
    for (const [file, text] of Object.entries(files)) assert.doesNotMatch(text, /secret/i, file);
  });
}

test("the server has all of it, and what load reads is not sent", async (t) => {
  const project = createProject(t, {
    ...MODULES,
    "main.js": 'export { default } from "./main.prism"; export { createHandler } from "prism-sfc/server";',
  });
  await buildWithRollup(project, { options: { target: "server" } });
  const { default: MainPage, createHandler } = await import(pathToFileURL(project.path("out/main.mjs")));
  const handle = (path, init) => createHandler({ pages: [MainPage] })(new Request(`http://localhost${path}`, init));
  assert.match(await (await handle("/")).text(), />secret-key,plugin,secret-migration</);
  const posted = await handle("/?/save", { method: "POST", body: new URLSearchParams() });
  assert.match(await posted.text(), />secret-salt,secret-static</);

  const reading = (decorator) =>
    component("MainPage", {
      head: '@Page("/")',
      type: "{ owner: string }",
      body: `${decorator} load() { console.log(this.data.owner); }`,
    });
  assert.deepEqual(
    [build(reading("")), build(reading("@Server"))].map((result) => result.component.carried.length),
    [1, 0],
  );
});

test("a name of the user's wins over a new decorator's", () => {
  const source = component("ErrorPage", {
    head: 'import { Server } from "./x.ts"; enum Action { Save } @ErrorPage @Page("/")',
    template: "{Action.Save}{Server.name}",
    body: "@Server load() {} @Action save() {}",
  });
  for (const target of ["client", "server"]) {
    const { code, diagnostics } = build(source, { target });
    assert.deepEqual(diagnostics, []);
    assert.match(code, /import \{ Server \} from "\.\/x\.ts"/);
  }
});

const PAGE = 'import MainFrame from "./frame.prism"; @Page("/") @UseLayout(MainFrame)';
const loading = (statements, parameters = "_, { url }") => ({ body: `async load(${parameters}) { ${statements} }` });

/** The code, or none; the text at which it is reported; and the file's parts. */
const CASES = [
  ["invalid-decorator", "@Server", { body: "@Server save() {}" }],
  ["invalid-decorator", "@Action", { body: "@Action load() {}" }],
  ["invalid-decorator", "@Action", { body: "@Action static save() {}" }],
  ["invalid-decorator", "@Action", { body: "@Action save = () => {};" }],
  ["unknown-decorator", "@Server", { head: "@Server" }],
  ["misplaced-server-code", "@Server", { head: "", body: "@Server load() {}" }],
  ["misplaced-server-code", "@Action", { head: "@ErrorPage", body: "@Action save() {}" }],
  ["page-conflict", "@Action", { body: "@Action save() {}" }, { context: "client" }],
  ["server-member-in-browser", "save", { template: '<p @click="save"></p>', body: "@Action save() {}" }],
  ["server-member-in-browser", "this.load", { body: "@Server load() {} again() { this.load(); }" }],
  ["", "", { body: "@Action save() {} @Action both() { this.save(); }" }],
  ["duplicate-action", "@Action", { body: "@Action leave() {}" }],
  ["unknown-action", "#action", { template: '<form #action="sav"></form>', body: "@Action save() {}" }],
  ["unknown-action", "#action", { template: '<form #action="save"></form>', body: "save() {}" }],
  ["unknown-action", "#action", { head: "", template: '<form #action="save"></form>' }],
  ["", "", { template: '<form #action="leave" method="POST"></form>' }],
  ["misplaced-attribute", "#action", { template: '<button #action="leave"></button>' }],
  ["duplicate-attribute", 'method="get"', { template: '<form #action="leave" method="get"></form>' }],
  ["duplicate-attribute", 'action="/x"', { template: '<form #action="leave" action="/x"></form>' }],

  ["location-in-load", "location.search", loading("new URLSearchParams(location.search);")],
  ["location-in-load", "window.location", loading("new URL(window.location);")],
  ["location-in-load", "location.hash", { head: `const tab = () => location.hash; ${PAGE}`, ...loading("tab();") }],
  [
    "location-in-load",
    "document.location.href",
    { body: "load() { this.read(); } read() { return document.location.href; }" },
  ],
  ["", "", loading("location.href = location.origin; location.reload(); typeof location;")],
  ["", "", loading("const { location } = await find(); location.search;")],
  ["", "", { body: "load() {} connected() { location.search; }" }],

  ["fetch-of-own-url", "fetch", loading('await fetch(new URL("/api", url));')],
  ["fetch-of-own-url", "fetch", loading("await fetch(`${url.origin}/api`);")],
  ["fetch-of-own-url", "fetch", loading("await fetch(`https://${url.host}/api`);")],
  [
    "fetch-of-own-url",
    "globalThis.fetch",
    loading('const to = new URL("/api", visit.request.url); globalThis.fetch(to.href);', "_, visit"),
  ],
  ["fetch-of-own-url", "fetch", loading('const { url: at } = visit; fetch(at.origin + "/api");', "_, visit")],
  ["", "", loading('await fetch(new URL("/api", url));', "_, { url, fetch }")],
  ["", "", loading("await fetch(`https://example.com/?from=${url}` + url.search);")],
  ["", "", loading('await fetch(new URL("/api", url));'), { context: "client" }],
];

const manual = ["README", "pages", "syntax"]
  .map((part) => readFileSync(new URL(`../../docs/diagnostics/${part}.md`, import.meta.url), "utf8"))
  .join();

test("mistakes in server code, forms and load are reported where they are", () => {
  for (const [code, at, parts, options] of CASES) {
    const source = component("MainView", { head: PAGE, ...parts });
    const found = build(source, options).diagnostics;
    const places = found.map(({ line, column }) =>
      source.split("\n")[line - 1].slice(column - 1, column - 1 + at.length),
    );
    assert.deepEqual([found.map((each) => each.code), places], code ? [[code], [at]] : [[], []], source);
    assert.ok(!code || manual.includes(`\`${code}\``), code);
  }
});

test("a script whose only class extends HTMLElement gets a warning", () => {
  const codesOf = (script) =>
    build(`<template>x</template><script>${script}</script>`).diagnostics.map(
      ({ code, severity }) => `${severity} ${code}`,
    );
  assert.deepEqual(codesOf("class Old extends HTMLElement {}"), ["warning plain-element-class"]);
  assert.deepEqual(codesOf("class Own extends HTMLElement {} class MainView extends Component {}"), []);
  assert.deepEqual(codesOf("class Helper {}"), []);
});

test("a meta refresh takes no script URL, and a render takes a string of attributes", async (t) => {
  const template =
    '<meta http-equiv="Refresh" $content="to"><meta $http-equiv="kind" $content="to"><meta name="x" $content="to">';
  const project = createProject(t, { "main.prism": component("MainView", { template }) });
  await buildWithRollup(project, { entry: "main.prism", options: { target: "server" } });
  const { renderMainViewComponent: render } = await import(pathToFileURL(project.path("out/main.mjs")));
  const count = (to) => render({ to, kind: "refresh" }).match(/ content=/g).length;
  const scripts = ["0;url=javascript:x", "0, URL = ' java\tscript:x", "1.5 javascript:x", '0;"JavaScript:x"'];
  assert.deepEqual(
    [scripts.map(count), ["5", "0;url=/docs/javascript:x"].map(count)],
    [
      [1, 1, 1, 1],
      [3, 3],
    ],
  );

  for (const attributes of ['class="a" id="b"', ' class="a" id="b" '])
    assert.match(render({}, attributes), /^<main-view class="a" id="b" ssr/);
  assert.equal(render({}, ""), render({}));
});
