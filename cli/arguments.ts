import { closest } from "../core/tooling.js";
import { COMMANDS, type CommandName } from "./commands/index.js";
import { UsageError } from "./errors.js";
import { PROXY } from "./settings/kinds.js";
import { findMistake, lookUp, nearest, SETTINGS, type Option } from "./settings/schema.js";

export interface Arguments {
  command: CommandName;
  paths: string[];
  flags: Record<string, unknown>;
  configPath?: string;
  wantsHelp: boolean;
}

const ALIASES: Record<string, CommandName> = {
  "--version": "version",
  "-v": "version",
  "compile-application": "compile-app",
};
const OTHER_TOOLS: Record<string, CommandName> = {
  build: "compile-app",
  compile: "compile-app",
  start: "dev",
  serve: "run",
};

const isConfigPath = (word: string): boolean => /\.json$|\.config\.m?[jt]s$/.test(word);
const isHelpFlag = (word: string): boolean => word === "--help" || word === "-h";

/** Not `util.parseArgs`, which has no flags with an optional value, as in `--minify` and `--minify false`. */
export function parseArguments([first = "help", ...words]: string[]): Arguments {
  if (first === "help" || isHelpFlag(first)) {
    const topic = words.find((word) => !isHelpFlag(word)) ?? "help";
    return { command: toCommand(topic), paths: [], flags: {}, wantsHelp: true };
  }
  const command = toCommand(first);
  const result: Arguments = { command, paths: [], flags: {}, wantsHelp: words.some(isHelpFlag) };
  if (result.wantsHelp) return result;

  const { flags: ownFlags, maxPaths = 0 } = COMMANDS[command];
  const options: Record<string, Option> = { ...SETTINGS, ...ownFlags };
  while (words.length > 0) {
    const word = words.shift()!;
    if (word.startsWith("-")) readFlag(word, words, options, result);
    else if (isConfigPath(word) && command !== "init" && !result.configPath) result.configPath = word;
    else if (result.paths.push(word) > maxPaths) {
      throw new UsageError(`Unexpected argument "${word}". "prism help ${command}" shows what the command takes.`);
    }
  }
  return result;
}

function toCommand(word: string): CommandName {
  if (lookUp(COMMANDS, word)) return word as CommandName;
  const alias = lookUp(ALIASES, word);
  if (alias) return alias;
  if (word.startsWith("-")) throw new UsageError(`The command comes first, as in "prism compile-app ${word}".`);
  const meant = lookUp(OTHER_TOOLS, word) ?? closest(word, Object.keys(COMMANDS));
  throw new UsageError(
    `Unknown command "${word}". ${meant ? `Did you mean "${meant}"?` : '"prism help" lists the commands.'}`,
  );
}

/** Takes the flag's value from `rest` where it has one. */
function readFlag(word: string, rest: string[], options: Record<string, Option>, { command, flags }: Arguments): void {
  const [, dashes, name, attached] = /^(-+)([^=]*)(?:=(.*))?$/s.exec(word)!;
  const option = dashes === "--" ? lookUp(options, name) : undefined;
  if (!option) {
    const meant = nearest(name.replace(/^no-/, ""), Object.keys(options));
    const spelling = `--${meant}${name.startsWith("no-") ? " false" : ""}`;
    const hint = meant ? `Did you mean ${spelling}?` : `"prism help ${command}" lists the flags.`;
    throw new UsageError(`Unknown flag ${dashes}${name} for "prism ${command}". ${hint}`);
  }

  const { kind } = option;
  const next = rest[0];
  const mayFollow = next !== undefined && !next.startsWith("-");
  // A word after a switch is its value, unless it could as well be one of the command's paths.
  const mayBePath = mayFollow && (COMMANDS[command].maxPaths || isConfigPath(next));
  const isPath = mayBePath && kind.bare === true && !kind.accepts(kind.fromText(next));
  const text = attached ?? (mayFollow && !isPath ? rest.shift() : undefined);
  if (text === undefined && kind.bare === undefined) throw new UsageError(`--${name} needs a value: ${kind.expected}.`);

  const value = text === undefined ? kind.bare : kind.fromText(text);
  const mistake = findMistake(`--${name}`, option, value);
  if (mistake) throw new UsageError(mistake);
  flags[name] = kind === PROXY ? { ...(flags[name] as object), ...(value as object) } : value;
}
