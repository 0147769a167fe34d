// Usage: node bench/report.js [results.json] [docs folder]
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { benchPath, readJson, rootPath, writeFile } from "./harness/paths.js";
import { comparisonChart, targetChart } from "./report/chart.js";
import { PAGES, replaceFigures } from "./report/markdown.js";

function fail(message) {
  console.error(message);
  process.exit(1);
}

const [resultsPath = benchPath("results.json"), docs = rootPath("docs")] = process.argv.slice(2);
const results = readJson(resultsPath) ?? fail(`${resultsPath} does not exist: run \`npm run bench\` first.`);
const pages = Object.keys(PAGES).map((name) => {
  const path = join(docs, name);
  const text = existsSync(path) ? replaceFigures(name, readFileSync(path, "utf8"), results) : undefined;
  return [path, text ?? fail(`${path} must exist and hold the figures:start and figures:end comments.`)];
});

for (const [path, text] of pages) writeFile(path, text);
for (const [name, suite] of Object.entries(results)) {
  writeFile(join(docs, "charts", `${name}.svg`), name === "growth" ? targetChart(suite) : comparisonChart(suite));
}
console.log(`Wrote the figures and charts in ${docs}`);
