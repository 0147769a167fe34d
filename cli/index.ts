#!/usr/bin/env node
import { parseArguments } from "./arguments.js";
import { COMMANDS } from "./commands/index.js";
import { loadEnvFiles } from "./environment.js";
import { describeError, UsageError } from "./errors.js";
import { loadSettings } from "./settings/index.js";
import type { Settings } from "./settings/schema.js";
import { print, printError } from "./terminal.js";

async function main(words: string[]): Promise<number | void> {
  const { command, paths, flags, configPath, wantsHelp } = parseArguments(words);
  if (wantsHelp) return print((await import("./commands/help.js")).helpText(command));
  const mode = command === "dev" ? "development" : "production";
  // Vite and many packages go by this, so a value left over in the shell would change what is built.
  if (command !== "run" || !process.env.NODE_ENV) process.env.NODE_ENV = mode;
  const { run } = await COMMANDS[command].load();
  const settings = (root = process.cwd()): Promise<Settings> => {
    loadEnvFiles(root, mode);
    return loadSettings(root, flags.open ? { ...flags, run: "open" } : flags, { configPath, mode });
  };
  return run({ paths, flags, configPath, settings });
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

// The app's own modules and the project's plugins may hold timers and connections open.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((flushed) => stream.write("", flushed))),
);
process.exit();
