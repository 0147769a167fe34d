// The report's tables, which the terminal and the page both show.
import { MEASURES, type BudgetResult, type OutputReport, type RuntimeModuleReport, type Sizes } from "../model.js";
import { sum } from "../measure.js";
import { formatBytes } from "./bytes.js";

/** A number is a count of bytes. */
export type Cell = string | number;

export interface Table {
  head: string[];
  rows: Cell[][];
  total?: Cell[];
  /** The indexes of the rows that failed. */
  failed?: number[];
  note?: string;
}

const MOST_TAGS = 2;

export function summaryTables(report: OutputReport): Table[] {
  return [files(report), budgets(report)].filter(hasRows);
}

export function allTables(report: OutputReport): Table[] {
  return [files, components, runtime, other, carried, budgets].map((table) => table(report)).filter(hasRows);
}

export const cellText = (cell: Cell): string => (typeof cell === "number" ? formatBytes(cell) : cell);

export const isNumeric = ({ rows }: Table, column: number): boolean => typeof rows[0][column] === "number";

/** `#for (story-list), hydration (5 components)` */
export function describeReasons(neededBy: RuntimeModuleReport["neededBy"]): string {
  const describe = ({ feature, components: tags }: (typeof neededBy)[number]): string => {
    const users = tags.length > MOST_TAGS ? `${tags.length} components` : tags.join(", ");
    return users ? `${feature} (${users})` : feature;
  };
  return neededBy.map(describe).join(", ");
}

const hasRows = ({ rows }: Table): boolean => rows.length > 0;

const sizes = (of: Sizes): number[] => MEASURES.map((measure) => of[measure]);

/** Adds a last row with the sum of each column of bytes. */
function totalled(table: Table): Table {
  if (table.rows.length < 2) return table;
  const totalOf = (column: number): Cell => (isNumeric(table, column) ? sum(table.rows, (row) => +row[column]) : "");
  return { ...table, total: table.head.map((_, column) => (column === 0 ? "Total" : totalOf(column))) };
}

function files(report: OutputReport): Table {
  return totalled({ head: ["File", ...MEASURES], rows: report.files.map((file) => [file.name, ...sizes(file)]) });
}

function components(report: OutputReport): Table {
  const estimated = report.files.filter((file) => file.estimated).map(({ name }) => name);
  return totalled({
    head: ["Component", "tag", "JS", "CSS"],
    rows: report.components.map(({ file, tag, js, css }) => [file, tag, js, css]),
    note: estimated.length > 0 ? `Estimated, for want of a source map: the parts of ${estimated.join(", ")}` : undefined,
  });
}

function runtime(report: OutputReport): Table {
  const rows = report.runtime.map(({ name, bytes, neededBy }) => [name, bytes, describeReasons(neededBy)]);
  return totalled({ head: ["Runtime module", "raw", "needed by"], rows });
}

function other(report: OutputReport): Table {
  const rows = report.other.map(({ kind, name, bytes }) => [kind === "package" ? `${name} (package)` : name, bytes]);
  return totalled({ head: ["Other code", "raw"], rows });
}

function carried(report: OutputReport): Table {
  const rows = report.components.flatMap(({ tag, carried }) => carried.map(({ path, reason }) => [tag, path, reason]));
  return { head: ["Carried by", "field", "reason"], rows };
}

function budgets({ budgets: results }: OutputReport): Table {
  return {
    head: ["Budget", "measure", "size", "limit", "result"],
    rows: results.map((result) => [result.files, result.measure, result.actual, result.limit, verdict(result)]),
    failed: results.flatMap(({ passed }, index) => (passed ? [] : index)),
  };
}

function verdict({ matched, passed, actual, limit }: BudgetResult): string {
  if (matched.length === 0) return "matches no file";
  return passed ? `${formatBytes(limit - actual)} to spare` : `${formatBytes(actual - limit)} over`;
}
