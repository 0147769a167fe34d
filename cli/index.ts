#!/usr/bin/env node
import { parseArguments } from "./arguments.js";
import { COMMANDS } from "./commands/index.js";
import { describeError, UsageError } from "./errors.js";
import { loadSettings } from "./settings/index.js";
import { print, printError } from "./terminal.js";

async function main(words: string[]): Promise<number | void> {
  const { command, paths, flags, wantsHelp } = parseArguments(words);
  if (wantsHelp) return print((await import("./commands/help.js")).helpText(command));
  const { run } = await COMMANDS[command].load();
  return run({ paths, flags, settings: (root = process.cwd()) => loadSettings(root, flags) });
}

// `prism help | head` closes the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  process.exitCode = (await main(process.argv.slice(2))) ?? 0;
} catch (error) {
  printError(describeError(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
