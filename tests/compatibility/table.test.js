import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { findChromium } from "../support/browser.js";
import { readPage } from "../support/docs.js";
import { versionOf } from "../support/tools.js";
import { findFirefox } from "../support/two-browsers.js";

const { peerDependencies, devDependencies } = JSON.parse(readPage("package.json"));

/** For each package of which an old release is installed too, the alias of that. */
const oldest = new Map(
  Object.entries(devDependencies)
    .filter(([alias]) => alias.endsWith("-oldest"))
    .map(([alias, source]) => [/^npm:(.+)@/.exec(source)[1], alias]),
);

const rows = readPage("docs/compatibility.md")
  .match(/^\| .*/gm)
  .map((line) => line.split(/(?<!\\)\|/).map((cell) => cell.replace(/[`\\[]|\]\(.*\)/g, "").trim()))
  .map(([, tool, name, range, tested]) => ({ tool, name, range, tested }))
  .filter(({ tested }) => /^\d/.test(tested ?? ""));

test("the table names the installed release of each package, and each range starts at one that is tested", () => {
  for (const { name, range, tested } of rows.filter(({ name }) => name)) {
    const versions = [...(oldest.has(name) ? [oldest.get(name)] : []), name].map(versionOf);
    assert.equal(tested, versions.join(", "), name);
    if (range) assert.equal(/[\d.]+/.exec(range)[0], versions[0], name);
    if (range.startsWith("^")) assert.equal(/(\d+)[\d.]+$/.exec(range)[1], versions.at(-1).split(".")[0], name);
  }
});

test("the table has every peer's range, and every tool of which an old release is installed", () => {
  const ranges = Object.fromEntries(rows.map(({ name, range }) => [name, range]));
  for (const [name, range] of Object.entries(peerDependencies))
    if (ranges[name] !== "") assert.equal(ranges[name], range, name);
  for (const name of oldest.keys()) assert.ok(ranges[name], name);
});

const PROGRAMS = { "Node.js": process.execPath, Chromium: findChromium(), Firefox: findFirefox(), Rust: "rustc" };

for (const { tool, tested } of rows.filter(({ name }) => !name)) {
  const printed = PROGRAMS[tool] && spawnSync(PROGRAMS[tool], ["--version"], { encoding: "utf8" }).stdout;
  test(`${tool} is ${tested} or later`, { skip: !printed && process.env.CI !== "true" }, (t) => {
    const [version] = /\d[\d.]+/.exec(printed);
    const isOlder = version.localeCompare(tested, "en", { numeric: true }) < 0;
    // The table is about the machine that CI has, and a contributor's may be older.
    if (isOlder && process.env.CI !== "true") t.skip(`this machine has ${version}`);
    else assert.ok(!isOlder, printed);
  });
}
