import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { test } from "node:test";
import { component, parentOf } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";

const JEST = createRequire(import.meta.url).resolve("jest/bin/jest");

const CONFIG = {
  testEnvironment: "jsdom",
  transform: { "\\.(prism|[jt]s|css|svg)$": "prism-sfc/jest" },
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  resolver: "prism-sfc/jest-resolver",
  moduleNameMapper: { "^~/(.*)$": "<rootDir>/ui/$1" },
  cacheDirectory: "<rootDir>/cache",
  collectCoverageFrom: ["ui/*.prism"],
  coverageReporters: ["json"],
};

const card = (tag) => `<template><p>card</p></template>
<script>
import { shout } from "./shout.js";
import "./plain.css";
@TagName("${tag}")
export class Card extends Component {
  fail(reason: string) {
    throw new Error(shout(reason));
  }
  unused() {
    return 1;
  }
}
</script>
<style>p { background: url(./dot.svg) }</style>`;

const FILES = {
  "main.prism": parentOf("Card", "~/index"),
  "ui/index.ts": 'export { Card } from "./card.prism";',
  "ui/card.prism": card("old-card"),
  "ui/shout.ts": "export const shout = (text: string): string => `${text}!`;",
  "ui/plain.css": "p { order: 1 }",
  "ui/dot.svg": "<svg/>",
  "main.spec.js": `
    import { renderMainViewComponent } from "./main.prism/server";
    import dot from "./ui/dot.svg";
    const tag = process.env.TAG;

    test("the server module and its children define no element", () => {
      expect(renderMainViewComponent({})).toContain("<" + tag);
      expect(customElements.get(tag)).toBeUndefined();
      expect(dot).toBe("dot.svg");
    });

    test("the client module loads beside it, and stacks point at .prism lines", async () => {
      const { default: MainView } = await import("./main.prism");
      const child = document.body.appendChild(new MainView()).querySelector(tag);
      expect(child.textContent).toBe("card");
      let stack;
      try { child.fail("no"); } catch (error) { stack = error.stack; }
      expect(stack.split("\\n", 2).join()).toMatch(/no!.*card\\.prism:8:/);
    });`,
};

function runJest(project, { flags = [], esm = false, tag = "old-card" }) {
  const node = esm ? ["--experimental-vm-modules"] : [];
  const env = { ...process.env, TAG: tag };
  return spawnSync(process.execPath, [...node, JEST, "-i", ...flags], { cwd: project.root, env, encoding: "utf8" });
}

function setUp(t, files, manifest) {
  const packages = ["jest-environment-jsdom"];
  return createProject(t, { ...files, "package.json": JSON.stringify(manifest) }, { packages });
}

function assertPasses({ status, stderr }) {
  assert.equal(status, 0, stderr);
  assert.match(stderr, /2 passed/);
}

test("CommonJS: both sides, coverage, and a cache that follows imported files", (t) => {
  const transform = { "\\.(prism|[jt]s|css|svg)$": ["prism-sfc/jest", { css: "inline" }] };
  const project = setUp(t, FILES, { jest: { ...CONFIG, transform } });
  assertPasses(runJest(project, { flags: ["--coverage"] }));
  const coverage = JSON.parse(project.read("coverage/coverage-final.json"))[project.path("ui/card.prism")];
  const statementsOn = (line) => Object.entries(coverage.statementMap).filter(([, { start }]) => start.line === line);
  assert.deepEqual(
    [8, 11].map((line) => statementsOn(line).map(([id]) => coverage.s[id])),
    [[1], [0]],
  );

  project.write({ "ui/card.prism": card("new-card") });
  assertPasses(runJest(project, { flags: ["--coverage"], tag: "new-card" }));
});

test("ES modules: both sides", (t) => {
  const extensionsToTreatAsEsm = [".prism", ".ts", ".css", ".svg"];
  const project = setUp(t, FILES, { type: "module", jest: { ...CONFIG, extensionsToTreatAsEsm } });
  assertPasses(runJest(project, { esm: true }));
});

test("a compile error fails the test with its place", (t) => {
  const broken = component("MainView", { template: "{nope}", type: "{ a: 1 }" });
  const { status, stderr } = runJest(setUp(t, { ...FILES, "main.prism": broken }, { jest: CONFIG }), {});
  assert.equal(status, 1);
  assert.match(stderr, /main\.prism:1:12 error /);
});
