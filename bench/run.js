// Nothing here may import a peer: they are installed first.
import { parseArgs } from "node:util";
import { prepare, rerunOnPinnedNode } from "./harness/prepare.js";
import { UsageError } from "./harness/usage-error.js";

const USAGE = "Usage: node bench/run.js [suite…] [--quick] [--runs count] [--only contender,…]";
const options = {
  quick: { type: "boolean" },
  only: { type: "string" },
  runs: { type: "string" },
  help: { type: "boolean", short: "h" },
};

try {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) {
    console.log(`${USAGE}\nSee docs/benchmark.md.`);
  } else {
    const runs = values.runs && Number(values.runs);
    if (values.runs !== undefined && !(Number.isInteger(runs) && runs > 0))
      throw new UsageError("--runs takes a whole number above 0.");
    process.env.NODE_ENV = "production";
    prepare();
    rerunOnPinnedNode();
    const { runBenchmarks } = await import("./harness/runner.js");
    const isSound = await runBenchmarks({
      names: positionals,
      only: values.only?.split(","),
      quick: !!values.quick,
      runs,
    });
    if (!isSound) process.exitCode = 1;
  }
} catch (error) {
  if (!(error instanceof UsageError) && !error.code?.startsWith("ERR_PARSE_ARGS")) throw error;
  console.error(`${error.message}\n${USAGE}`);
  process.exitCode = 2;
}
