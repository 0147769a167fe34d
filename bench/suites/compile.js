import { readFileSync } from "node:fs";
import { parseSync } from "oxc-parser";
import { expectEqual } from "../harness/expect.js";
import { under } from "../harness/targets.js";

const WARM_UP_ROUNDS = 20;
const ROUNDS = 21;
const REPEATS = 3;
const TARGETS = ["client", "server"];

/** Each component, and a piece of its template that must be in its code. */
const COMPONENTS = { counter: "Increment", todo: "Nothing to do", story: "points by", list: "News", table: "Swap" };

async function prepare(contender) {
  const { path, compile } = await contender.compiler();
  const files = Object.keys(COMPONENTS).map((name) => [readFileSync(path(name), "utf8"), path(name)]);
  const compileAll = (target) => files.map(([source, file]) => compile(source, file, target));
  for (const target of TARGETS) compileAll(target).forEach(checkCode);
  return compileAll;
}

function checkCode(code, index) {
  const [name, text] = Object.entries(COMPONENTS)[index];
  const { errors } = parseSync(`${name}.js`, code, { sourceType: "module" });
  expectEqual(
    `the syntax errors in the ${name}`,
    errors.map(({ message }) => message),
    [],
  );
  expectEqual(`whether the code of the ${name} holds "${text}"`, code.includes(text), true);
}

function timePerComponent(compileAll, target) {
  const start = performance.now();
  for (let i = 0; i < REPEATS; i++) compileAll(target);
  return (performance.now() - start) / REPEATS / Object.keys(COMPONENTS).length;
}

export default {
  name: "compile",
  title: "Compile time, warm",
  accepts: ({ compiler }) => compiler,
  measures: TARGETS.map((id) => ({ id, title: `Per component, ${id}`, unit: "ms" })),
  async run(trial) {
    const compilers = new Map();
    const time = (contender, target) => timePerComponent(compilers.get(contender), target);
    await trial.each(async (contender) => compilers.set(contender, await prepare(contender)));
    await trial.rounds(WARM_UP_ROUNDS, (contender) => TARGETS.forEach((target) => time(contender, target)));
    await trial.rounds(ROUNDS, (contender) => {
      for (const target of TARGETS) trial.record(target, contender, time(contender, target));
    });
  },
  targets: (median) =>
    TARGETS.map((id) => under(`Compile time, ${id}, against Svelte`, median(id) / median(id, "svelte"), 0.8)),
};
