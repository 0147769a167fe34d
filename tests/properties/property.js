import fc from "fast-check";
import { buildInMemory } from "../support/in-memory.js";
import { FAMILIES } from "./generators/families/index.js";
import { earlierVersion, printProgram, programs } from "./generators/program.js";
import { printScenario, scenarios } from "./generators/scenario.js";

/** Compiling takes longer than running, so each program gets this many scenarios on average. */
const SCENARIOS_EACH = 8;

/** Up to three of the families. Where some are named, all of those, and "none" names none. */
function familyLists(names) {
  if (!names) return fc.noBias(fc.subarray(Object.keys(FAMILIES), { maxLength: 3 }));
  const listed = names === "none" ? [] : names.split(",");
  const unknown = listed.find((name) => !(name in FAMILIES));
  if (unknown) throw new Error(`There is no family "${unknown}". Choose from ${Object.keys(FAMILIES).join(", ")}.`);
  return fc.constant(listed);
}

function describeCase({ files, options, loadsChildrenFirst, families, typing, earlierFiles }, printed) {
  const printFiles = (all, accepts, note = "") =>
    Object.entries(all).flatMap(([name, source]) => (accepts(name) ? `--- ${name}${note}\n${source.trim()}` : []));
  const printStep = (step) => step.write ?? JSON.stringify(step);
  const isStale = printed.some(({ damage }) => damage === "staleBuild");
  return [
    JSON.stringify({ ...options, loadsChildrenFirst, families, typing }),
    ...printFiles(files, (name) => name.endsWith(".prism")),
    ...printFiles(isStale ? earlierFiles : {}, (name) => earlierFiles[name] !== files[name], ", as it was"),
    ...printed.flatMap(({ data, before, steps, arrivesLate, damage }) => [
      `data${arrivesLate ? " (arrives late)" : ""}: ${data}`,
      ...(damage ? [`  damage: ${damage}`] : []),
      ...before.map((step) => `  before the script: ${printStep(step)}`),
      ...steps.map((step) => `  ${printStep(step)}`),
    ]),
  ].join("\n");
}

function print(rawProgram, rawScenarios) {
  const program = printProgram(rawProgram);
  const printed = rawScenarios.map((raw) => printScenario(program, raw));
  if (printed.some(({ damage }) => damage === "staleBuild"))
    program.earlierFiles = printProgram(earlierVersion(rawProgram)).files;
  return [program, printed];
}

let latest;

/** Shrinking tries many scenarios with one program. */
function build({ files, options, earlierFiles }) {
  const key = JSON.stringify([files, options]);
  if (latest?.key !== key) latest = { key, built: buildInMemory(files, options) };
  if (earlierFiles) latest.built.earlier ??= buildInMemory(earlierFiles, options).server;
  return latest.built;
}

/**
 * Runs `check(built, program, scenarios)` on at least `cases` generated cases. A case is one program with one data set
 * and one sequence of steps. Gives the counts, or throws the smallest failing case that shrinking finds.
 */
export async function checkCases({ cases, seed, families, shrinkSeconds = 60 }, check) {
  const counts = { programs: 0, cases: 0 };
  let deadline;
  const scenarioLists = fc.noBias(fc.array(scenarios, { minLength: 1, maxLength: SCENARIOS_EACH * 2 - 1, size: "max" }));
  const rawPrograms = programs({ families: familyLists(families) });

  const property = fc.asyncProperty(scenarioLists, rawPrograms, async (rawScenarios, rawProgram) => {
    if (deadline ? Date.now() > deadline : counts.cases >= cases) return;
    const [program, printed] = print(rawProgram, rawScenarios);
    try {
      const built = build(program);
      const tally = await check(built, program, printed);
      if (tally["a value is sent whole"] && !built.client.warnings.length)
        throw new Error("A value of unknown type was sent whole, and the build did not warn");
      for (const [name, times] of Object.entries({ ...tally, programs: 1, cases: printed.length }))
        counts[name] = (counts[name] ?? 0) + times;
    } catch (error) {
      deadline ??= Date.now() + shrinkSeconds * 1000;
      throw error;
    }
  });
  // More runs than the average needs: those beyond the count do nothing.
  const { failed, counterexample, errorInstance, numRuns } = await fc.check(property, {
    seed,
    numRuns: Math.ceil(cases / (SCENARIOS_EACH - 2)) + 5,
  });
  if (!failed) return counts;
  const [program, printed] = print(counterexample[1], counterexample[0]);
  const failing = printed[/in scenario (\d+)/.exec(errorInstance.message)?.[1]];
  const found = describeCase(program, failing ? [failing] : printed);
  throw new Error(`Seed ${seed}, program ${numRuns}: ${errorInstance.message}\n${found}`, { cause: errorInstance });
}
