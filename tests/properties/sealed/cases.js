import fc from "fast-check";
import { programs } from "../generators/program.js";
import { scenarios } from "../generators/scenario.js";
import { shorter, shrink, smallerPrograms } from "../shrink.js";
import { WAY_NAMES, printApp, printVisit, withChildren } from "./apps.js";
import { compareBuilds } from "./compare.js";
import { printLoneApp, printLoneVisit } from "./lone.js";
import { printSmallApp, printSmallVisit } from "./small.js";
import { press } from "./written.js";

/** The others are about code that is not the app's. */
const FAMILIES = ["controls", "instances", "helpers", "returns", "defaults"];
const VISITS_EACH = 16;
const SMALL_VISITS_EACH = 8;

const kindOf = ({ message }) => message.split("\n")[0].replace(/^[^:]*: |\d+/g, "");

async function smallestFailure(raw, visits, ways, error, seconds) {
  const deadline = Date.now() + seconds * 1000;
  const fails = async (program, list) => {
    if (Date.now() > deadline) return false;
    const thrown = await compareBuilds(printApp(program, ways), list).then(
      () => undefined,
      (other) => other,
    );
    return !!thrown && kindOf(thrown) === kindOf(error) && !!(error = thrown);
  };
  const blamed = visits[/in visit (\d+)/.exec(error.message)?.[1]];
  if (blamed && (await fails(raw, [blamed]))) visits = [blamed];
  raw = await shrink(raw, smallerPrograms, (smaller) => fails(smaller, visits));
  const fewerSteps = ([first, ...rest]) => [...shorter(first.steps)].map((steps) => [{ ...first, steps }, ...rest]);
  visits = await shrink(visits, fewerSteps, (smaller) => fails(raw, smaller));
  const { files, options, typing } = printApp(raw, ways);
  return [error.message, JSON.stringify({ ...options, typing }), ...sourcesOf(files), JSON.stringify(visits[0])].join(
    "\n",
  );
}

const sourcesOf = (files) =>
  Object.entries(files).flatMap(([name, source]) => (name.endsWith(".prism") ? `--- ${name}\n${source}` : []));

function addTo(counts, tally) {
  for (const [name, times] of Object.entries(tally)) counts[name] = (counts[name] ?? 0) + times;
}

/** As `checkSealed`, for apps that are small enough to read without shrinking. */
export const checkSmall = (run) => checkPressed(run, printSmallApp, printSmallVisit);

export const checkLone = (run) => checkPressed(run, printLoneApp, printLoneVisit);

async function checkPressed({ cases, seed }, printOneApp, printOneVisit) {
  const counts = { apps: 0, cases: 0 };
  while (counts.cases < cases) {
    const own = seed + counts.apps++;
    const app = printOneApp(own);
    const visits = Array.from({ length: SMALL_VISITS_EACH }, (_, index) =>
      printOneVisit(app, own * SMALL_VISITS_EACH + index),
    );
    const { tally } = await compareBuilds(app, visits, press).catch((error) => {
      const blamed = visits[/in visit (\d+)/.exec(error.message)?.[1]];
      const lines = [`Seed ${own}: ${error.message}`, ...sourcesOf(app.files), JSON.stringify(blamed)];
      throw new Error(lines.join("\n"), { cause: error });
    });
    addTo(counts, tally);
  }
  return counts;
}

/**
 * Compares the two builds until `cases` have run. A case is one app with one data set and one sequence of steps. Gives
 * the counts, or throws the smallest failing case that shrinking finds. Each app has the families in `always`.
 */
export async function checkSealed({ cases, seed, ways = WAY_NAMES, always = [], shrinkSeconds = 30 }) {
  const counts = { apps: 0, cases: 0 };
  const families = fc.noBias(fc.subarray(FAMILIES, { maxLength: 2 })).map((names) => [...always, ...names]);
  const visitLists = fc.array(scenarios, { minLength: VISITS_EACH, maxLength: VISITS_EACH });
  const samples = fc.noBias(fc.tuple(programs({ families }).map(withChildren), visitLists));
  while (counts.cases < cases) {
    // Each app has a seed of its own, so a failure is the first app of the run that starts there.
    const own = seed + counts.apps++;
    const [[raw, rawVisits]] = fc.sample(samples, { seed: own, numRuns: 1 });
    const app = printApp(raw, ways);
    const visits = rawVisits.map((each) => printVisit(app, each));
    const { tally } = await compareBuilds(app, visits).catch(async (error) => {
      throw new Error(`Seed ${own}: ${await smallestFailure(raw, visits, ways, error, shrinkSeconds)}`, {
        cause: error,
      });
    });
    addTo(counts, tally);
  }
  return counts;
}
