import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { build } from "./build.js";
import { benchPath, writeFile } from "./paths.js";

async function commandFor(contender) {
  if (contender.serverCommand) return contender.serverCommand();
  return [process.execPath, benchPath("harness/render-loop.js"), (await build(contender, "list", "server")).path];
}

/** A shared machine's cores differ in speed from moment to moment, so all renderers take turns on one, where Linux allows. */
function onOneCore(command) {
  const { stdout } = spawnSync("taskset", ["--cpu-list", "--pid", `${process.pid}`], { encoding: "utf8" });
  const core = stdout?.match(/(\d+)\s*$/)?.[1];
  return core ? ["taskset", "--cpu-list", core, ...command] : command;
}

/** Starts a contender's list renderer in a process of its own, so that none inherits another's garbage or JIT state. */
export async function startRenderer(contender, stories) {
  const stem = benchPath("out", contender.name, `stories-${stories.length}`);
  const paths = [writeFile(`${stem}.json`, JSON.stringify({ stories })), writeFile(`${stem}.html`, "")];
  const [program, ...args] = onOneCore(await commandFor(contender));
  const child = spawn(program, [...args, ...paths], { stdio: ["pipe", "pipe", "inherit"] });
  let cause = "see its message above";
  for (const emitter of [child, child.stdin]) emitter.on("error", (error) => (cause = error.message));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  async function readLine() {
    const { done, value } = await lines.next();
    if (done) throw new Error(`The renderer stopped: ${cause}.`);
    return value;
  }

  let each = Infinity;
  /** Renders for about `duration` ms, going by the last call. Gives the number of renders, and the ms that they took. */
  async function run(duration) {
    const count = Math.max(1, Math.ceil(duration / each));
    child.stdin.write(`${count}\n`);
    const time = Number(await readLine());
    each = time / count;
    if (!(each > 0)) throw new Error("The renderer must answer a count with a time in milliseconds.");
    return { count, time };
  }

  await readLine();
  return { html: readFileSync(paths[1], "utf8"), run, stop: () => child.stdin.end() };
}
