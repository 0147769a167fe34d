import fc from "fast-check";
import { buildInMemory } from "../support/in-memory.js";
import { FAMILIES } from "./generators/families/index.js";
import { earlierVersion, printProgram, programs } from "./generators/program.js";
import { printScenario, scenarios } from "./generators/scenario.js";
import { fewerSteps, plainerData, shorter, shrink, smallerPrograms } from "./shrink.js";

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

function print(rawProgram) {
  const program = printProgram(rawProgram);
  if (program.families.includes("damage")) program.earlierFiles = printProgram(earlierVersion(rawProgram)).files;
  return program;
}

let latest;

/** Gives how often each check was made. The latest build is kept, as shrinking tries many scenarios with one. */
async function runProgram(program, printed, check) {
  const { files, options, earlierFiles } = program;
  const key = JSON.stringify([files, options, earlierFiles]);
  if (latest?.key !== key) latest = { key, built: buildInMemory(files, options) };
  const { built } = latest;
  if (printed.some(({ damage }) => damage === "staleBuild"))
    built.earlier ??= buildInMemory(earlierFiles, options).server;
  const tally = await check(built, program, printed);
  if (tally["a value is sent whole"] && !built.server.warnings.includes("sent-whole"))
    throw new Error("A value of unknown type was sent whole, and the build did not warn");
  return tally;
}

/** Which check failed, without the place or the values. */
const kindOf = ({ message }) => message.split("\n")[0].replace(/^(At|After) [^:]*: |data\.\S*| in <.*|\d+/g, "");

/** Describes the smallest case that fails as this one did. */
async function smallestFailure(rawProgram, rawScenarios, error, check, seconds) {
  const deadline = Date.now() + seconds * 1000;
  let program = print(rawProgram);
  const printAll = (raws) => raws.map((raw) => printScenario(program, raw));
  const tried = new Map();
  const fails = async (candidate, printed) => {
    const key = JSON.stringify([candidate.files, candidate.earlierFiles, printed]);
    if (tried.has(key) || Date.now() > deadline) return tried.get(key);
    const thrown = await runProgram(candidate, printed, check).then(
      () => undefined,
      (other) => other,
    );
    tried.set(key, thrown && kindOf(thrown) === kindOf(error));
    if (tried.get(key)) error = thrown;
    return tried.get(key);
  };
  const inEach = (smallerThan) => (items) =>
    items.flatMap((item, index) => [...smallerThan(item)].map((smaller) => items.with(index, smaller)));

  const blamed = rawScenarios[/in scenario (\d+)/.exec(error.message)?.[1]];
  if (blamed && (await fails(program, printAll([blamed])))) rawScenarios = [blamed];
  for (const smallerThan of [shorter, inEach(plainerData)])
    rawScenarios = await shrink(rawScenarios, smallerThan, (raws) => fails(program, printAll(raws)));
  const shrinkSteps = (all) => shrink(all, inEach(fewerSteps), (smaller) => fails(program, smaller));
  const printed = await shrinkSteps(printAll(rawScenarios));
  program = print(await shrink(rawProgram, smallerPrograms, (raw) => fails(print(raw), printed)));
  const description = describeCase(program, await shrinkSteps(printed));
  return new Error(`${error.message}\n${description}`, { cause: error });
}

/**
 * Runs `check(built, program, scenarios)` on at least `cases` generated cases. A case is one program with one data set
 * and one sequence of steps, and as compiling takes longer than running, a program has `scenariosEach` of them.
 * Gives the counts, or throws the smallest failing case that shrinking finds.
 *
 * @param settings With `onFailure`, that gets each failure and the run goes on. `only` is the number of one program.
 */
export async function checkCases(settings, check) {
  const { cases, seed, families, only, onFailure, scenariosEach = 8, shrinkSeconds = 60 } = settings;
  const counts = { programs: 0, cases: 0 };
  const scenarioLists = fc.array(scenarios, { minLength: scenariosEach, maxLength: scenariosEach });
  const samples = fc.noBias(fc.tuple(programs({ families: familyLists(families) }), scenarioLists));
  const numRuns = Math.ceil(cases / scenariosEach);
  for (const [index, [rawProgram, rawScenarios]] of fc.sample(samples, { seed, numRuns: only || numRuns }).entries()) {
    if (only && index + 1 !== only) continue;
    const program = print(rawProgram);
    const printed = rawScenarios.map((raw) => printScenario(program, raw));
    let tally;
    try {
      tally = await runProgram(program, printed, check);
    } catch (error) {
      const failure = await smallestFailure(rawProgram, rawScenarios, error, check, shrinkSeconds);
      failure.message = `Seed ${seed}, program ${index + 1}: ${failure.message}`;
      if (!onFailure) throw failure;
      onFailure(failure);
      continue;
    }
    for (const [name, times] of Object.entries({ ...tally, programs: 1, cases: printed.length }))
      counts[name] = (counts[name] ?? 0) + times;
  }
  return counts;
}
