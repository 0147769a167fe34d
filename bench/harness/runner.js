import { relative } from "node:path";
import { contenders as allContenders } from "../contenders/index.js";
import { formatSuite, formatTargets } from "../report/terminal.js";
import { suites as allSuites } from "../suites/index.js";
import { closeBrowser } from "./browser.js";
import { describeEnvironment } from "./environment.js";
import { benchPath, readJson, writeFile } from "./paths.js";
import { combineRuns } from "./runs.js";
import { sum } from "./statistics.js";
import { Trial } from "./trial.js";
import { UsageError } from "./usage-error.js";

const PUBLISHED_RUNS = 3;

/** Runs, prints and saves. Gives whether every contender worked; a missed target is a result, not a failure. */
export async function runBenchmarks({ names, only, quick, runs = quick ? 1 : PUBLISHED_RUNS }) {
  const suites = choose("suite", allSuites, names);
  const contenders = choose("contender", allContenders, only);
  const outcomes = new Map(suites.map((suite) => [suite, []]));
  for (let run = 1; run <= runs; run++) {
    try {
      for (const suite of suites.filter(({ isExact }) => run === 1 || !isExact)) {
        console.log(`Run ${run} of ${runs}: ${suite.name}`);
        outcomes.get(suite).push(await runSuite(suite, contenders, quick));
      }
    } finally {
      await closeBrowser();
    }
  }
  const results = Object.fromEntries(suites.map((suite) => [suite.name, conclude(suite, outcomes.get(suite))]));
  for (const result of Object.values(results)) console.log(formatSuite(result));
  const isSound = Object.values(results).every(({ failures }) => failures.length === 0);
  console.log(formatTargets(Object.values(results)));
  if (quick) console.log("A quick run checks that everything works. Its timings mean nothing.");
  save(results, isSound && !quick && !only && runs >= PUBLISHED_RUNS);
  return isSound;
}

function choose(kind, all, names = []) {
  const known = all.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new UsageError(`Unknown ${kind} "${unknown}". Choose from ${known.join(", ")}.`);
  return all.filter(({ name }) => names.length === 0 || names.includes(name));
}

async function runSuite(suite, contenders, quick) {
  const start = Date.now();
  const trial = new Trial(contenders.filter(suite.accepts), quick);
  await suite.run(trial);
  const measured = trial.summarise(suite.measures);
  return {
    seconds: (Date.now() - start) / 1000,
    environment: describeEnvironment(contenders),
    measures: [...(suite.derive?.(measured) ?? []), ...measured],
    failures: trial.failures,
  };
}

function conclude(suite, runs) {
  const measures = combineRuns(runs.map((run) => run.measures));
  const medianOf = (id, name = "prism-open") => measures.find((measure) => measure.id === id)?.values[name]?.median;
  return {
    title: suite.title,
    date: new Date().toISOString().slice(0, 10),
    seconds: Math.round(sum(runs.map((run) => run.seconds))),
    environment: runs[0].environment,
    measures,
    targets: suite.targets(medianOf),
    failures: runs.flatMap((run) => run.failures),
  };
}

/** Only a whole, sound measurement of a suite replaces its published figures. */
function save(results, isPublishable) {
  const path = benchPath(isPublishable ? "results.json" : "out/results.json");
  const earlier = isPublishable ? readJson(path) : undefined;
  const merged = Object.fromEntries(allSuites.map(({ name }) => [name, results[name] ?? earlier?.[name]]));
  writeFile(path, `${JSON.stringify(merged, null, 2)}\n`);
  console.log(`Wrote ${relative(process.cwd(), path)}`);
}
