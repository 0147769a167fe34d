import fc from "fast-check";
import { buildInMemory } from "../support/in-memory.js";
import { printProgram, programs } from "./generators/program.js";
import { printScenario, scenarios } from "./generators/scenario.js";

/** Compiling takes longer than running, so each program gets this many scenarios on average. */
const SCENARIOS_EACH = 5;

function describeCase(program, printed) {
  const files = Object.entries(program.files).filter(([name]) => name.endsWith(".prism"));
  const steps = printed.map(({ data, steps, arrivesLate }) => [
    `data${arrivesLate ? " (arrives late)" : ""}: ${data}`,
    ...steps.map((step) => `  ${step.write ?? JSON.stringify(step)}`),
  ]);
  const settings = JSON.stringify({ ...program.options, loadsChildrenFirst: program.loadsChildrenFirst });
  return [settings, ...files.map(([name, source]) => `--- ${name}\n${source.trim()}`), ...steps.flat()].join("\n");
}

/**
 * Runs `check(built, program, scenarios)` on at least `cases` generated cases. A case is one program with one data set and one sequence
 * of steps. Throws the smallest failing case that shrinking finds.
 */
export async function checkCases({ cases, seed, shrinkSeconds = 60 }, check) {
  const counts = { programs: 0, cases: 0, completed: 0 };
  let latest, deadline;
  const build = ({ files, options }) => {
    const key = JSON.stringify([files, options]);
    if (latest?.key !== key) latest = { key, built: buildInMemory(files, options) };
    return latest.built;
  };
  const print = (rawProgram, rawScenarios) => {
    const program = printProgram(rawProgram);
    return [program, rawScenarios.map((raw) => printScenario(program, raw))];
  };
  const scenarioLists = fc.noBias(fc.array(scenarios, { minLength: 1, maxLength: SCENARIOS_EACH * 2 - 1 }));

  const property = fc.asyncProperty(scenarioLists, programs(), async (rawScenarios, rawProgram) => {
    if (deadline ? Date.now() > deadline : counts.cases >= cases) return;
    const [program, printed] = print(rawProgram, rawScenarios);
    try {
      counts.completed += await check(build(program), program, printed);
    } catch (error) {
      deadline ??= Date.now() + shrinkSeconds * 1000;
      throw error;
    }
    counts.programs++;
    counts.cases += printed.length;
  });
  // More runs than the average needs: those beyond the count do nothing.
  const { failed, counterexample, errorInstance, numRuns } = await fc.check(property, {
    seed,
    numRuns: Math.ceil(cases / (SCENARIOS_EACH - 2)),
  });
  if (!failed) return counts;
  const [program, printed] = print(counterexample[1], counterexample[0]);
  const failing = printed[/in scenario (\d+)/.exec(errorInstance.message)?.[1]];
  const found = describeCase(program, failing ? [failing] : printed);
  throw new Error(`Seed ${seed}, program ${numRuns}: ${errorInstance.message}\n${found}`, { cause: errorInstance });
}
