import { BuildError } from "../adapter/report.js";
import { closest } from "../core/tooling.js";
import { parseLimit, type Budget } from "./budgets.js";
import { MEASURES, type OutputReport } from "./model.js";

export interface SizeReportOptions {
  /** Prints the report on standard error. `"files"` prints only the files and the budgets. On by default. */
  terminal?: boolean | "files";
  /** Where to write the report as JSON. */
  json?: string;
  /** Where to write the report as a page with a treemap. */
  html?: string;
  /** Limits that fail the build. */
  budgets?: Budget[];
  /** The folder that paths are relative to: webpack's `context`, or else the working directory. */
  root?: string;
  /** Called with each output's report, before a budget can fail the build. */
  onReport?(report: OutputReport): void;
}

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const PATH: Rule = ["a path", (value) => typeof value === "string" && value !== ""];
const LIMIT: Rule = ['a number of bytes, or a size such as "4.5 kB"', (value) => parseLimit(value) !== undefined];

const OPTION_RULES: Record<keyof SizeReportOptions, Rule> = {
  terminal: ['true, false or "files"', (value) => typeof value === "boolean" || value === "files"],
  json: PATH,
  html: PATH,
  budgets: ['an array such as [{ files: "*.js", gzip: "4 kB" }]', Array.isArray],
  root: PATH,
  onReport: ["a function", (value) => typeof value === "function"],
};

const BUDGET_RULES: Record<keyof Budget, Rule> = {
  files: ['a pattern such as "*.js", or a RegExp', (value) => typeof value === "string" || value instanceof RegExp],
  each: ["true or false", (value) => typeof value === "boolean"],
  raw: LIMIT,
  gzip: LIMIT,
  brotli: LIMIT,
};

/** Returns the options as given, or throws one error that lists every mistake in them. */
export function checkSizeOptions(options: SizeReportOptions = {}): SizeReportOptions {
  const mistakes = findMistakes(options, OPTION_RULES, "options");
  if (Array.isArray(options?.budgets)) mistakes.push(...options.budgets.flatMap(findBudgetMistakes));
  if (mistakes.length > 0) throw new BuildError(mistakes.map((mistake) => `Size report: ${mistake}`).join("\n"));
  return options;
}

function findBudgetMistakes(budget: Budget, index: number): string[] {
  const place = `options.budgets[${index}]`;
  const mistakes = findMistakes(budget, BUDGET_RULES, place);
  if (mistakes.length > 0 || MEASURES.some((measure) => budget[measure] !== undefined)) return mistakes;
  return [`${place} sets no limit. Give it "raw", "gzip" or "brotli".`];
}

function findMistakes(given: unknown, rules: Record<string, Rule>, place: string): string[] {
  if (typeof given !== "object" || given === null || Array.isArray(given)) return [`${place} must be an object.`];
  const names = Object.keys(rules);
  return Object.entries(given).flatMap(([name, value]) => {
    if (!names.includes(name)) {
      const nearest = closest(name, names);
      const hint = nearest ? `Did you mean "${nearest}"?` : `The settings are ${names.join(", ")}.`;
      return `${place} has no setting "${name}". ${hint}`;
    }
    const [expected, accepts] = rules[name];
    return value === undefined || accepts(value) ? [] : `${place}.${name} must be ${expected}.`;
  });
}
