// The fixtures were written by release 821d6d5, from fixtures/app. They are never regenerated: a later release adds its own.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { formatHtml, formatJson, formatReport } from "prism-sfc/size-report";
import { browserTest } from "../support/browser.js";
import { buildWithRollup } from "../support/bundlers.js";
import { servePrism, succeed } from "../support/cli.js";
import { PACKAGE_ROOT, createProject, readFolder } from "../support/project.js";
import { publicNames } from "./public-names.js";

const FIXTURES = join(PACKAGE_ROOT, "tests/release/fixtures");
const read = (name) => readFileSync(join(FIXTURES, name), "utf8");
const releasedApp = (t) => createProject(t, readFolder(join(FIXTURES, "app")));

test("every released export, option, flag and diagnostic code is still there", () => {
  const present = new Set(publicNames(PACKAGE_ROOT));
  const released = read("public-names.txt").trim().split("\n");
  assert.deepEqual(
    released.filter((name) => !present.has(name)),
    [],
  );
});

browserTest("prism run serves a released build as it is", async (page, t) => {
  const project = releasedApp(t);
  const before = readFolder(project.path("built"));
  const { url } = await servePrism(t, project, "run");
  await page.goto(new URL("/shop/", url).href);
  await page.click("a");
  await page.click("button");
  assert.equal(await page.innerText("item-page"), "Item 7\nOrdered: 1");
  assert.equal(await (await fetch(new URL("/shop/robots.txt", url))).text(), "User-agent: *\n");
  assert.deepEqual(readFolder(project.path("built")), before);
});

test("a build knows a released build's files as its own, and no others", async (t) => {
  const project = releasedApp(t);
  project.write({ "built/notes.txt": "mine" });
  const released = Object.keys(readFolder(project.path("built")));
  const hashed = released.filter((name) => /^(item|home)\..*\.css$/.test(name));
  assert.equal(hashed.length, 2);

  // The files of the build before stay, so it takes two.
  for (const colour of ["navy", "olive"]) {
    for (const file of ["views/home.prism", "views/item.prism"]) {
      project.write({ [file]: project.read(file).replace("</style>", `a { color: ${colour}; }</style>`) });
    }
    await succeed(project, "compile-app");
  }
  const now = readFolder(project.path("built"));
  assert.deepEqual(
    hashed.filter((name) => name in now),
    [],
  );
  assert.equal(now["notes.txt"], "mine");
  const { url } = await servePrism(t, project, "run");
  assert.match(await (await fetch(new URL("/shop/item/7", url))).text(), /<h1>Item (<!---->)?7<\/h1>/);
});

test("a released prism-assets.json gives a page its links", async (t) => {
  const project = releasedApp(t);
  project.write({
    "main.js": 'export { default as pages } from "prism-sfc/pages"; export { createHandler } from "prism-sfc/server";',
  });
  const options = { target: "server", pages: project.path("views"), lazyPages: true };
  const { dir } = await buildWithRollup(project, { options, external: /^node:/ });
  const { pages, createHandler } = await import(pathToFileURL(join(dir, "main.mjs")));
  const assets = JSON.parse(read("prism-assets.json"));
  const html = await (await createHandler({ pages, assets })(new Request("http://localhost/item/7"))).text();
  const { styles, preloads } = assets.pages["item-page"];
  const linked = [...html.matchAll(/(?:href|src)="([^"]+)"/g)].map(([, address]) => address);
  assert.deepEqual(linked.sort(), [...assets.scripts, ...styles, ...preloads].sort());
});

test("a released size report is still read, and a new one has all of its fields", async (t) => {
  const released = read("size-report.json");
  const { outputs } = JSON.parse(released);
  assert.equal(formatJson(outputs), released);
  for (const text of [formatHtml(outputs), formatReport(outputs[0], { color: false })]) {
    for (const { name } of outputs[0].files) assert.ok(text.includes(name), name);
  }

  const project = releasedApp(t);
  await succeed(project, "size", "--json", "report.json");
  const present = fieldsOf(JSON.parse(project.read("report.json")));
  assert.deepEqual(
    fieldsOf({ outputs }).filter((field) => !present.includes(field)),
    [],
  );
});

/** Each path to a primitive, with its type. */
function fieldsOf(value, path = "") {
  if (typeof value !== "object" || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) =>
    fieldsOf(inner, `${path}.${Array.isArray(value) ? "*" : key}`),
  );
}
