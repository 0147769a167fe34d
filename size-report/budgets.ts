import { formatBytes } from "./format/bytes.js";
import { sum } from "./measure.js";
import { MEASURES, type BudgetResult, type FileReport } from "./model.js";

/** Bytes, or text such as `"4.5 kB"`. */
export type Limit = number | string;

export interface Budget {
  /** Matches names from the output folder. `*` stands for anything, slashes too. All JavaScript and CSS by default. */
  files?: string | RegExp;
  /** Holds each file to the limits, not their sum. */
  each?: boolean;
  raw?: Limit;
  gzip?: Limit;
  brotli?: Limit;
}

const UNITS: Record<string, number> = { "": 1, b: 1, kb: 1e3, mb: 1e6, kib: 1024, mib: 1024 ** 2 };

export function parseLimit(limit: unknown): number | undefined {
  if (typeof limit !== "number" && typeof limit !== "string") return undefined;
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?([km]i?b|b|)$/.exec(String(limit).trim().toLowerCase()) ?? [];
  return amount === undefined ? undefined : Math.round(Number(amount) * UNITS[unit]);
}

export function checkBudgets(budgets: Budget[], files: FileReport[]): BudgetResult[] {
  return budgets.flatMap((budget) => {
    const matched = files.filter((file) => matches(budget.files, file));
    if (budget.each && matched.length > 0) return matched.flatMap((file) => checkLimits(budget, file.name, [file]));
    return checkLimits(budget, String(budget.files ?? "JavaScript and CSS"), matched);
  });
}

function checkLimits(budget: Budget, files: string, matched: FileReport[]): BudgetResult[] {
  return MEASURES.flatMap((measure) => {
    const limit = parseLimit(budget[measure]);
    if (limit === undefined) return [];
    const actual = sum(matched, (file) => file[measure]);
    // A pattern that a renamed file has left behind would otherwise pass for ever.
    const passed = matched.length > 0 && actual <= limit;
    return { files, measure, limit, actual, matched: matched.map(({ name }) => name), passed };
  });
}

function matches(pattern: Budget["files"], { name, type }: FileReport): boolean {
  if (pattern === undefined) return type !== "other";
  if (pattern instanceof RegExp) return name.search(pattern) >= 0;
  const pieces = pattern.split(/\*+/).map((piece) => piece.replace(/[^\w]/g, "\\$&"));
  return new RegExp(`^${pieces.join(".*")}$`).test(name);
}

/** The message for the budgets that failed, if any did. */
export function describeFailures(results: BudgetResult[], files: FileReport[]): string | undefined {
  const lines = results.filter(({ passed }) => !passed).map((result) => describeFailure(result, files));
  return lines.length > 0 ? [...new Set(lines)].join("\n") : undefined;
}

function describeFailure(result: BudgetResult, files: FileReport[]): string {
  const { files: pattern, measure, limit, actual, matched } = result;
  if (matched.length === 0) {
    const names = files.map(({ name }) => name).join(", ");
    return `The size budget for ${pattern} matches no file. Change its "files" to match some of: ${names}.`;
  }
  return (
    `Over the size budget: ${pattern} is ${formatBytes(actual)} ${measure}, ${formatBytes(actual - limit)} above the ` +
    `limit of ${formatBytes(limit)}. Find what grew in the size report, or raise the limit.`
  );
}
