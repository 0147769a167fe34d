import assert from "node:assert/strict";
import { posix } from "node:path";
import { describe, test } from "node:test";
import { parseFile } from "../../dist/core/parse/index.js";
import { parseModule } from "../../dist/core/parse/script.js";
import { classNameFromFile, findComponentClasses } from "../../dist/core/project/component-class.js";
import { createCache } from "../../dist/core/project/modules.js";
import { Project } from "../../dist/core/project/project.js";

const component = (script) => `<template></template><script>${script}</script>`;
const CARD = component("class Card extends Component {} export interface Props {} export const size = 1;");

function open(script, files, { cache = createCache(), resolve } = {}) {
  const parsed = parseFile(component(script), (problem) => assert.fail(problem.message));
  const entry = { file: "/app.prism", script: parsed.script, component: parsed };
  const existing = (specifier, importer) =>
    [posix.join(importer, "..", specifier)].find((path) => path in files || path === entry.file);
  const project = new Project({ resolve: resolve ?? existing, readFile: (path) => files[path] }, cache, entry);
  return { project, entry, lookUp: (name) => project.lookUp(entry, name) };
}

describe("finding a component", () => {
  const cases = {
    "by name": ['import { Card as X } from "./card.prism"'],
    "as the default": ['import X from "./card.prism"'],
    "through a renaming re-export": ['import { X } from "./ui"', 'export { default as X } from "../card.prism"'],
    "through export *": ['import { Card as X } from "./ui/index.js"', 'export * from "../card.prism"'],
    "imported, then exported": ['import X from "./ui/"', 'import { Card } from "../card.prism"; export default Card'],
    "past a cycle and an unresolved module": [
      'import { Card as X } from "./ui"',
      'export * from "./index"; export * from "gone"; export * from "../card.prism"',
    ],
  };
  for (const [name, [script, barrel = ""]] of Object.entries(cases)) {
    test(name, () => {
      const origin = open(script, { "/card.prism": CARD, "/ui/index.ts": barrel }).lookUp("X");
      assert.deepEqual([origin.kind, origin.module.file], ["component", "/card.prism"]);
    });
  }

  test("named after a file that has no class", () => {
    const files = { "/user-card.prism": "<template>a</template>" };
    assert.equal(open('import { UserCard } from "./user-card.prism"', files).lookUp("UserCard").kind, "component");
  });

  test("that is the entry itself, which is not read", () => {
    const script = 'import Again from "./app.prism"; class App extends Component {}';
    const { lookUp, entry, project } = open(script, {});
    assert.equal(lookUp("Again").module, entry);
    assert.equal(lookUp("App").module, entry);
    assert.equal(project.dependencies.size, 0);
  });
});

test("tells types from values", () => {
  const files = {
    "/card.prism": CARD,
    "/lib.ts": `export type A = 1; export const { b, c: [d] } = x; export enum E {} export class F {}
      export type { F as G }; export const H = 1; export type H = 1; export * as ns from "./card.prism";
      export namespace I { export type T = 1 } export namespace J { export const v = 1 }
      export type * from "./card.prism"`,
  };
  const { project, entry, lookUp } = open('import type { T } from "./nowhere"; interface L {} let v', files);
  const kindOf = (name) => project.lookUpExport(entry, "./lib", name).kind;
  for (const name of ["A", "G", "I", "Card", "Props"]) assert.equal(kindOf(name), "type", name);
  for (const name of ["b", "d", "E", "F", "H", "J", "ns"]) assert.equal(kindOf(name), "value", name);
  assert.deepEqual(
    ["T", "L", "v", "window"].map((name) => lookUp(name).kind),
    ["type", "type", "value", "unknown"],
  );
});

test("finds a package's types in its declaration file", () => {
  const files = {
    "/esm.js": "export const run = 1",
    "/cjs.js": "module.exports = {}",
    "/types.d.ts": "export interface Options {} export declare const run: 1",
  };
  const resolve = (specifier, _, kind) => (kind === "type" ? "/types.d.ts" : `/${specifier}.js`);
  const { project, entry } = open("", files, { resolve });
  const kinds = (from) => ["Options", "run"].map((name) => project.lookUpExport(entry, from, name).kind);
  assert.deepEqual(kinds("esm"), ["type", "value"]);
  assert.deepEqual(kinds("cjs"), ["type", "unknown"]);
});

test("says what is unresolved or missing, and claims nothing of what it cannot read", () => {
  const files = {
    "/card.prism": CARD,
    "/all.ts": 'export * from "./card.prism"',
    "/loop.ts": 'export { X } from "./loop"',
    "/bad.ts": "export const = ;",
    "/bad.prism": component("class {{{"),
    "/open.ts": 'export * from "gone"',
    "/logo.svg": "<svg/>",
    "/other.vue": "",
  };
  const { project, entry } = open("", files);
  const find = (specifier, name = "X") => project.lookUpExport(entry, specifier, name);
  assert.deepEqual(find("./gone"), { kind: "unresolved", specifier: "./gone" });
  const exports = ["Props", "size", "Card"];
  assert.deepEqual(find("./all", "default"), { kind: "missing", specifier: "./all", name: "default", exports });
  assert.equal(find("./loop").kind, "missing");
  for (const specifier of ["./bad", "./bad.prism", "./open", "./logo.svg", "./other.vue"]) {
    assert.equal(find(specifier).kind, "unknown", specifier);
  }
});

test("reads only what a question needs, and records files that are absent", () => {
  const files = { "/ui.ts": 'export { default as A } from "./a.prism"; export { default as B } from "./b.prism"' };
  const resolve = (specifier, importer) => posix.join(importer, "..", specifier);
  const { project, lookUp } = open('import { A, B } from "./ui.ts"', files, { resolve });
  assert.equal(lookUp("A").kind, "unknown");
  assert.deepEqual([...project.dependencies], ["/ui.ts", "/a.prism"]);
});

test("a shared cache reuses a parse, and keeps neither stale text nor a miss", () => {
  const cache = createCache();
  const files = { "/ui.ts": 'export * from "./card.prism"' };
  const find = () => open('import { Card } from "./ui"', files, { cache }).lookUp("Card");
  assert.equal(find().kind, "unknown");
  files["/card.prism"] = CARD;
  const { module } = find();
  assert.equal(module.file, "/card.prism");
  files["/card.prism"] = new TextEncoder().encode(`\ufeff${CARD}`);
  assert.equal(find().module, module);
  files["/card.prism"] = CARD.replace("Card", "Tile");
  assert.equal(find().kind, "missing");
});

test("gives up on an endless chain of re-exports", () => {
  const resolve = (_, importer) => `/${parseInt(importer.slice(1)) + 1}.ts`;
  const host = { resolve, readFile: () => 'export * from "x"' };
  const entry = { file: "/0.ts" };
  assert.equal(new Project(host, createCache(), entry).lookUpExport(entry, "x", "X").kind, "unknown");
});

test("finds component classes however they are exported", () => {
  const source = `import { Component as Base } from "prism-sfc/runtime"; import * as prism from "prism-sfc";
    import { Component as Foreign } from "react";
    class A extends Component {} export class B extends Base<{}> {} export default class extends prism.Component {}
    class C extends Foreign {} class D {} function f() { class E extends Component {} }`;
  const found = findComponentClasses(parseModule(source, "a.ts", (problem) => assert.fail(problem.message)));
  assert.deepEqual(
    found.map(({ node, statement }) => [node.id?.name, statement.type]),
    [
      ["A", "ClassDeclaration"],
      ["B", "ExportNamedDeclaration"],
      [undefined, "ExportDefaultDeclaration"],
    ],
  );
});

test("names a class after any file", () => {
  const names = {
    "/a.b/feed.page.prism": "FeedPage",
    "C:\\views\\user-card.prism": "UserCard",
    "my_list item.prism": "MyListItem",
    "userCard.prism": "UserCard",
    "[id].page.prism": "IdPage",
    "404.page.prism": "Component404Page",
    "e\u0301te\u0301.prism": "Été",
    "😀.prism": "ComponentFile",
  };
  for (const [file, name] of Object.entries(names)) assert.equal(classNameFromFile(file), name);
});
