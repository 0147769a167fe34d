// A bounded load test of prism-sfc/server on loopback: node bench/load/run.js [--rounds 6] [--seconds 5] [--connections 100]
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { rollup } from "rollup";
import { MIX, runRound } from "./clients.js";
import { megabytes, problemsIn } from "./verdict.js";

const LIMITS = { rounds: [3, 6, 100], seconds: [1, 5, 60], connections: [20, 100, 1000] };
const here = (name) => fileURLToPath(new URL(name, import.meta.url));

function stop(message) {
  console.error(message);
  process.exit(1);
}

function readSettings() {
  const options = Object.fromEntries(Object.keys(LIMITS).map((name) => [name, { type: "string" }]));
  const { values } = parseArgs({ options });
  const settings = Object.entries(LIMITS).map(([name, [least, usual, most]]) => {
    const value = Number(values[name] ?? usual);
    if (!Number.isInteger(value) || value < least || value > most)
      throw new Error(`--${name} must be a whole number from ${least} to ${most}.`);
    return [name, value];
  });
  return Object.fromEntries(settings);
}

async function buildPage(folder, name) {
  const { default: prism } = await import("../../dist/rollup-plugin/index.js").catch(() =>
    stop("Run `npm run build` first."),
  );
  const file = join(folder, `${name}.mjs`);
  const bundle = await rollup({ input: here(`${name}.prism`), plugins: [prism({ target: "server" })] });
  await bundle.write({ file });
  await bundle.close();
  return pathToFileURL(file).href;
}

const {
  rounds: roundCount,
  seconds,
  connections,
} = await Promise.resolve()
  .then(readSettings)
  .catch(({ message }) => stop(message));
const folder = mkdtempSync(join(tmpdir(), "prism-load-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const pageUrls = [await buildPage(folder, "thread"), await buildPage(folder, "faulty")];
const page = await import(pageUrls[0]);

const server = fork(here("server.js"), pageUrls, { execArgv: ["--expose-gc"] });
server.on("exit", (code) => code === 0 || stop("The server crashed."));
const [{ port }] = await once(server, "message");

const printRow = (...cells) => console.log(cells.map((cell) => `${cell}`.padStart(12)).join(""));
console.log(
  `${connections} connections, ${roundCount} rounds of ${seconds} s. Memory is read after each round and a garbage collection.`,
);
printRow("round", ...Object.keys(MIX), "wrong", "retained MB", "RSS MB");
const rounds = [];
while (rounds.length < roundCount) {
  const { counts, failures } = await runRound({ port, page, connections, milliseconds: seconds * 1000 });
  server.send("measure");
  const [state] = await once(server, "message");
  rounds.push({ failures, ...state });
  printRow(rounds.length, ...Object.values(counts), failures.length, megabytes(state.retained), megabytes(state.rss));
}
server.disconnect();

const problems = problemsIn(rounds);
if (problems.length > 0) stop(problems.slice(0, 20).join("\n"));
console.log("No response was wrong or mixed up, none was left open, and memory levelled off.");
