import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { benchPath, readJson, rootPath } from "../harness/paths.js";
import { atMost } from "../harness/targets.js";
import { replaceFigures } from "./markdown.js";

const page = readFileSync(rootPath("docs/performance.md"), "utf8").replaceAll("\r\n", "\n");
const published = readJson(benchPath("results.json"));

test("the figures show a miss and its size, and leave the rest of the page alone", () => {
  const sizes = {
    title: "Sizes",
    date: "2000-01-01",
    environment: { hardware: "a machine", versions: { Node: "20" } },
    measures: [{ title: "Counter", unit: "B", values: { lit: { median: 1200, low: 1080, high: 1320, samples: 3 } } }],
    targets: [atMost("Counter", 1100, 1000, "B")],
  };
  const written = replaceFigures(page, { sizes });
  assert.ok(written.includes("| Counter | at most 1,000 B | 1,100 B | **missed, by 10.0%** |"));
  assert.ok(written.includes("| Counter (B) | 1,200 ±10% |"));
  assert.ok(written.endsWith(page.slice(page.indexOf("<!-- figures:end -->"))));
  assert.equal(replaceFigures(written, { sizes }), written);
});

test("the page holds the figures of results.json", { skip: !published && "nothing is published" }, () => {
  assert.equal(page, replaceFigures(page, published), "Run `node bench/report.js`.");
});
