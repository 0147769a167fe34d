// Nothing here may import a peer: they are installed first.
import { parseArgs } from "node:util";
import { prepare } from "./harness/prepare.js";
import { UsageError } from "./harness/usage-error.js";

const USAGE = "Usage: node bench/run.js [suite…] [--quick] [--only contender,…]";
const options = { quick: { type: "boolean" }, only: { type: "string" }, help: { type: "boolean", short: "h" } };

try {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) {
    console.log(`${USAGE}\nSee docs/performance.md.`);
  } else {
    process.env.NODE_ENV = "production";
    prepare();
    const { runBenchmarks } = await import("./harness/runner.js");
    const isSound = await runBenchmarks({ names: positionals, only: values.only?.split(","), quick: !!values.quick });
    if (!isSound) process.exitCode = 1;
  }
} catch (error) {
  if (!(error instanceof UsageError) && !error.code?.startsWith("ERR_PARSE_ARGS")) throw error;
  console.error(`${error.message}\n${USAGE}`);
  process.exitCode = 2;
}
