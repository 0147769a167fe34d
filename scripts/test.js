// Runs *.test.js with Node's test runner and *.spec.js with jest. Arguments keep only the paths that contain one.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { listFiles } from "./list-files.js";

/** The compiler and the runtime, without the tools, servers and Rust. */
const QUICK = ["core/parse/", "core/analyze/", "core/project/", "tests/behaviour/", "tests/outputs/", "tests/sizes"];

const options = { quick: { type: "boolean" }, update: { type: "boolean" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (values.update) process.env.UPDATE = "1";
const filters = values.quick ? QUICK : positionals;
const isWanted = (file) => filters.length === 0 || filters.some((filter) => file.includes(filter));
const jest = createRequire(import.meta.url).resolve("jest/bin/jest");

const runs = [
  [/\.test\.js$/, ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`]],
  [/\.spec\.js$/, ["--experimental-vm-modules", "--disable-warning=ExperimentalWarning", jest, "--runTestsByPath"]],
]
  .map(([pattern, command]) => ({ command, files: listFiles(".", pattern).filter(isWanted) }))
  .filter(({ files }) => files.length > 0);

if (runs.length === 0) {
  console.error(`No test file matches: ${filters.join(" ")}`);
  process.exitCode = 1;
}
for (const { command, files } of runs) {
  if (spawnSync(process.execPath, [...command, ...files], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
