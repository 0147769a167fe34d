import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { compile } from "prism-sfc";
import { component } from "../support/components.js";

const OTHERS = {
  "./user.prism": component("UserPage", { head: '@Page("/user/:name", "/user/:name/:tab")' }),
  "./missing.prism": component("MissingPage", { head: '@Page("*")' }),
  "./frame.prism": component("MainFrame", { head: "@Layout", template: "<slot></slot>" }),
};
const IMPORTS =
  'import UserPage from "./user.prism"; import MissingPage from "./missing.prism"; import MainFrame from "./frame.prism";';
const host = {
  resolve: (specifier) => (specifier in OTHERS ? specifier : undefined),
  readFile: (path) => OTHERS[path],
};
const manual = readFileSync(new URL("../../docs/diagnostics/pages.md", import.meta.url), "utf8");

const diagnose = (head, template, options) =>
  compile(component("MainView", { head: IMPORTS + head, template, type: "{ id: number }" }), {
    filename: "main.prism",
    host,
    ...options,
  }).diagnostics;

const CASES = [
  ...["user", "/a?b", "/a/:b?", "/a//b", "/a/../b", "/:1", "/:a/:a", "/*/a", "/:__proto__"].map((route) => [
    "invalid-route",
    `@Page("${route}")`,
  ]),
  ["invalid-route", '@RenderFromEndpoint("*")'],
  ["needs-page", '@Title("Hello")'],
  ["needs-page", "@UseLayout(MainFrame)"],
  ["page-conflict", '@Layout @Page("/")', "<slot></slot>"],
  ["page-conflict", '@ErrorPage @RenderFromEndpoint("/a")'],
  ["layout-cycle", "@Layout @UseLayout(MainView)", "<slot></slot>"],
  ["page-conflict", '@RenderFromEndpoint("/a") @Shadow'],
  ["page-conflict", '@RenderFromEndpoint("/a")', "<slot></slot>"],
  ["not-a-layout", '@Page("/") @UseLayout(UserPage)'],
  ["layout-without-slot", "@Layout", '<slot name="side"></slot>'],
  ["invalid-metadata", '@Page("/") @Metadata({ ...id })'],
  ["not-a-page", "", '<a #to="MissingPage">x</a>'],
  ["not-a-page", "", '<a #to="MainFrame">x</a>'],
  ["link-parameters", "", '<a #to="UserPage">x</a>'],
  ["endpoint-parameter", '@RenderFromEndpoint("/a/:key")'],
  ["endpoint-parameter", '@RenderFromEndpoint("/a/:id") @Page("/b")'],
];

for (const [code, head, template, options] of CASES) {
  test(`${code}: ${head || template}`, () => {
    const found = diagnose(head, template, options);
    assert.deepEqual(
      found.map((each) => each.code),
      [code],
    );
    assert.equal(found[0].line, head ? (code === "layout-without-slot" ? 4 : 3) : 1);
    assert.ok(manual.includes(`\`${code}\``));
  });
}

test("a wrong count of parameters lists the forms that would do", () => {
  assert.match(
    diagnose("", '<a #to="UserPage(1, 2, 3)">x</a>')[0].fix,
    /UserPage\(name\) for "\/user\/:name", or UserPage\(name, tab\)/,
  );
  assert.deepEqual(diagnose("", '<a #to="UserPage(id, 2)">x</a>'), []);
});

test("names in a title and in metadata are checked like the template's", () => {
  assert.deepEqual(
    diagnose('@Page("/") @Title(di) @Metadata({ image })').map(({ code }) => code),
    ["unknown-name", "unknown-name"],
  );
});
