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
const MOST_FEATURES = 3;

export function summaryTables(report: OutputReport): Table[] {
  return [files(report), budgets(report)].filter(hasRows);
}

export function allTables(report: OutputReport): Table[] {
  return [files, components, runtime, other, live, carried, budgets].map((table) => table(report)).filter(hasRows);
}

export const cellText = (cell: Cell): string => (typeof cell === "number" ? formatBytes(cell) : cell);

export const isNumeric = ({ rows }: Table, column: number): boolean => typeof rows[0][column] === "number";

/** `text, hydration (5 components), #for (story-list) and 2 more`. A feature that every component uses names none. */
export function describeReasons({ neededBy }: RuntimeModuleReport, { components }: OutputReport): string {
  const shown = neededBy.slice(0, MOST_FEATURES).map(({ feature, components: tags }) => {
    if (tags.length === 0 || tags.length === components.length) return feature;
    return `${feature} (${tags.length > MOST_TAGS ? `${tags.length} components` : tags.join(", ")})`;
  });
  const hidden = neededBy.length - shown.length;
  return shown.join(", ") + (hidden > 0 ? ` and ${hidden} more` : "");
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
    note: estimated.length > 0 ? `With no source map, parts are estimated in ${estimated.join(", ")}` : undefined,
  });
}

function runtime(report: OutputReport): Table {
  const rows = report.runtime.map((module) => [module.name, module.bytes, describeReasons(module, report)]);
  return totalled({ head: ["Runtime module", "raw", "needed by"], rows });
}

function other(report: OutputReport): Table {
  const rows = report.other.map(({ kind, name, bytes }) => [kind === "package" ? `${name} (package)` : name, bytes]);
  return totalled({ head: ["Other code", "raw"], rows });
}

function live(report: OutputReport): Table {
  const rows = report.components.flatMap(({ tag, live = [] }) =>
    live.map(({ part, line, reason, at }) => [tag, `${part}, line ${line}`, `${reason} (${at})`]),
  );
  return { head: ["Live in", "part", "because"], rows };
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
