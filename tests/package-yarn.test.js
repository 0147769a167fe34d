import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { filesOf } from "./support/docs.js";
import { MANIFEST, pack, run } from "./support/pack.js";
import { PACKAGE_ROOT, projectAt, temporaryFolder } from "./support/project.js";
import { installed } from "./support/tools.js";

/** Points every package that `dependencies` lead to at the copy that is installed here, so that Yarn needs no registry. */
function resolutionsFor(dependencies, folder, absent, resolutions = {}) {
  for (const [name, range] of Object.entries(dependencies)) {
    const descriptor = `${name}@${range.startsWith("npm:") ? "" : "npm:"}${range}`;
    if (resolutions[descriptor]) continue;
    const places = createRequire(join(folder, "package.json")).resolve.paths(`${name}/`);
    const found = places.map((place) => join(place, name)).find((each) => existsSync(join(each, "package.json")));
    resolutions[descriptor] = `portal:${found ?? absent}`;
    if (!found) continue;
    const manifest = JSON.parse(readFileSync(join(found, "package.json"), "utf8"));
    resolutionsFor({ ...manifest.dependencies, ...manifest.optionalDependencies }, found, absent, resolutions);
  }
  return resolutions;
}

test("under Yarn's Plug'n'Play, with the package in a zip file", async (t) => {
  const project = projectAt(temporaryFolder(t));
  const tools = { jest: "*", "jest-environment-jsdom": "*", marked: "*" };
  const manual = filesOf("docs/testing.md");
  const manifest = {
    devDependencies: { ...tools, "prism-sfc": `file:${await pack(t)}` },
    resolutions: resolutionsFor({ ...tools, ...MANIFEST.dependencies }, PACKAGE_ROOT, project.path("absent")),
    jest: {
      preset: "prism-sfc",
      cacheDirectory: "<rootDir>/.cache",
      transform: { "\\.prism$": ["prism-sfc/jest", {}] },
    },
  };
  project.write({
    "package.json": JSON.stringify(manifest),
    "yarn.lock": "",
    // It stands in for the optional packages of other platforms.
    "absent/package.json": '{ "version": "0.0.0" }',
    ".yarnrc.yml": JSON.stringify({
      enableNetwork: false,
      enableTelemetry: false,
      enableScripts: false,
      enableImmutableInstalls: false,
      enableHardenedMode: false,
      globalFolder: project.path(".yarn/global"),
    }),
    "like-button.prism": manual["like-button.prism"],
    "like-button.test.js": manual["like-button.test.js"],
    "typed.prism": `<template><p>{token.nope}</p></template>
      <script>import type { Tokens } from "marked"; export class TypedView extends Component<{ token: Tokens.Br }> {}</script>`,
  });
  const yarn = (...words) => run(project.root, "node", installed("@yarnpkg/cli-dist", "bin/yarn.js"), ...words);
  yarn("install");

  await t.test("the jest preset runs the manual's tests", () => {
    assert.equal(JSON.parse(yarn("jest", "-i", "--json")).numPassedTests, 2);
  });

  await t.test("prism check finds a package's types", () => {
    assert.throws(() => yarn("prism", "check", "typed.prism"), /'nope' does not exist on type 'Br'[^]*1 error/);
  });
});
