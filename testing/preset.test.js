import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { test } from "node:test";
import { createProject } from "../tests/support/project.js";

const JEST = createRequire(import.meta.url).resolve("jest/bin/jest");

const FILES = {
  "label.ts": "export const label = (count: number): string => `${count} clicks`;",
  "counter.prism": `<template>
  <button @click="add">{label(count)}</button>
  <p #if="count > 5">{limit()}</p>
</template>
<script>
  import { label } from "./label";
  @Shadow
  export class Counter extends Component<{ count: number }> {
    add() {
      this.data.count++;
    }
    limit(): string {
      throw new Error("Too many");
    }
  }
</script>
<style>button { color: red }</style>`,
};

const clicks = (load, expected = "3 clicks") => `${load}
  test.each([render, hydrate])("clicks", async (mount) => {
    const { getByRole } = await mount(Counter, { data: { count: 2 } });
    getByRole("button").click();
    expect(getByRole("button").textContent).toBe("${expected}");
  });`;

const IMPORTS = 'import { render, hydrate } from "prism-sfc/testing"; import Counter from "./counter.prism";';
const REQUIRES =
  'const { render, hydrate } = require("prism-sfc/testing"); const { Counter } = require("./counter.prism");';

function runJest(t, files, { type, config, node = [], flags = [] } = {}) {
  const manifest = { type, jest: { preset: "prism-sfc", cacheDirectory: "<rootDir>/node_modules/.cache", ...config } };
  const project = createProject(
    t,
    { ...FILES, ...files, "package.json": JSON.stringify(manifest) },
    { packages: ["jest-environment-jsdom"] },
  );
  const { stderr } = spawnSync(process.execPath, [...node, JEST, "-i", "--no-colors", ...flags], {
    cwd: project.root,
    encoding: "utf8",
  });
  return { project, stderr };
}

test("the preset alone serves a CommonJS project, with coverage and hoisted mocks", (t) => {
  const mock = `${IMPORTS}\njest.mock("./label", () => ({ label: (count: number) => "mock " + count }))`;
  const files = { "a.test.js": clicks(REQUIRES), "b.test.ts": clicks(mock, "mock 3") };
  const { project, stderr } = runJest(t, files, { flags: ["--coverage", "--coverageReporters=json"] });
  assert.match(stderr, /Tests: +4 passed, 4 total/);

  const coverage = JSON.parse(project.read("coverage/coverage-final.json"));
  assert.deepEqual(Object.keys(coverage).sort(), [project.path("counter.prism"), project.path("label.ts")]);
  const { statementMap, s: hits } = coverage[project.path("counter.prism")];
  const hitsOn = (line) =>
    Object.keys(hits)
      .filter((id) => statementMap[id].start.line === line)
      .map((id) => hits[id]);
  assert.deepEqual([hitsOn(10), hitsOn(13)], [[4], [0]]);
});

test("the preset alone serves an ES module project, with and without jest's ES module mode", (t) => {
  for (const node of [[], ["--experimental-vm-modules"]]) {
    assert.match(
      runJest(t, { "a.test.js": clicks(IMPORTS) }, { type: "module", node }).stderr,
      /Tests: +2 passed, 2 total/,
    );
  }
});

test("declarative shadow DOM hydrates, and a reported error fails its test at the .prism line", (t) => {
  const spec = `${IMPORTS}
    test("declared", async () => {
      const { html, element, getByRole } = await hydrate(Counter, { data: { count: 2 }, asleep: true });
      expect(html).toMatch(/<template shadowrootmode="open">.*2 clicks/);
      expect(element.childNodes).toHaveLength(0);
      getByRole("button").click();
      expect(getByRole("button").textContent).toBe("3 clicks");
    });
    test("reported", async () => void (await render(Counter, { data: { count: 6 } })));`;
  const config = { transform: { "\\.prism$": ["prism-sfc/jest", { declarativeShadowDOM: true }] } };
  const { stderr } = runJest(t, { "a.test.js": spec }, { config });
  assert.match(stderr, /Tests: +1 failed, 1 passed/);
  assert.match(stderr, /● reported\s+Too many[^]*counter\.prism:13:\d+[^]*counter\.prism:3:\d+/);
});
