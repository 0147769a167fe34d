import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { benchPath, readJson, rootPath } from "../harness/paths.js";
import { atMost } from "../harness/targets.js";
import { PAGES, replaceFigures } from "./markdown.js";

const read = (name) => readFileSync(rootPath(`docs/${name}`), "utf8").replaceAll("\r\n", "\n");
const published = readJson(benchPath("results.json"));

test("the figures show a miss and its size, and leave the rest of the page alone", () => {
  const sizes = {
    title: "Sizes",
    date: "2000-01-01",
    environment: { hardware: "a machine", versions: { Node: "20" } },
    measures: [{ title: "Counter", unit: "B", values: { lit: { median: 1200, low: 1080, high: 1320, samples: 3 } } }],
    targets: [atMost("Counter", 1100, 1000, "B")],
  };
  const rows = {
    "benchmark.md": "| Counter | at most 1,000 B | 1,100 B | **missed, by 10.0%** |",
    "performance.md": "| Counter (B) | 1,200 ±10% |",
  };
  for (const [name, row] of Object.entries(rows)) {
    const page = read(name);
    const written = replaceFigures(name, page, { sizes });
    assert.ok(written.includes(row));
    assert.ok(written.endsWith(page.slice(page.indexOf("<!-- figures:end -->"))));
    assert.equal(replaceFigures(name, written, { sizes }), written);
  }
});

test("the pages hold the figures of results.json", { skip: !published && "nothing is published" }, () => {
  for (const name of Object.keys(PAGES))
    assert.equal(read(name), replaceFigures(name, read(name), published), "Run `node bench/report.js`.");
});
