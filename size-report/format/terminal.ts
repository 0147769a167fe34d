import type { OutputReport } from "../model.js";
import { allTables, cellText, isNumeric, summaryTables, type Cell, type Table } from "./tables.js";

export interface TerminalOptions {
  color?: boolean;
}

const STYLES = { plain: 0, bold: 1, dim: 2, red: 31 };
const LINE_WIDTH = 110;
const NARROWEST_WRAP = 40;

/** The whole report. */
export function formatReport(report: OutputReport, options: TerminalOptions = {}): string {
  return formatTables(report, allTables(report), options);
}

/** Only the files and the budgets. */
export function formatFiles(report: OutputReport, options: TerminalOptions = {}): string {
  return formatTables(report, summaryTables(report), options);
}

function formatTables({ folder }: OutputReport, tables: Table[], { color }: TerminalOptions): string {
  const paint = (text: string, style: keyof typeof STYLES): string => {
    return color && STYLES[style] ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  };
  const formatTable = (table: Table): string => {
    const formatRow = rowFormatter(table);
    const { rows, failed = [] } = table;
    const lines = rows.map((row, index) => paint(formatRow(row), failed.includes(index) ? "red" : "plain"));
    if (table.total) lines.push(paint(formatRow(table.total), "bold"));
    if (table.note) lines.push(paint(`  ${printable(table.note)}`, "dim"));
    return [paint(formatRow(table.head), "dim"), ...lines].join("\n");
  };
  return `${paint(`Sizes in ${printable(folder)}`, "bold")}\n${tables.map(formatTable).join("\n\n")}\n`;
}

/** Aligns the columns, and wraps the last one under itself. */
function rowFormatter(table: Table): (row: Cell[]) => string {
  const textOf = (cell: Cell): string => printable(cellText(cell));
  const rows = [table.head, ...table.rows, table.total ?? table.head];
  const widths = table.head.map((_, column) => Math.max(...rows.map((row) => textOf(row[column]).length)));
  const pad = (text: string, column: number): string => {
    return isNumeric(table, column) ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  };
  return (row) => {
    const cells = row.map(textOf).map(pad);
    const last = cells.pop()!.trimEnd();
    const start = `  ${cells.join("  ")}  `;
    const lines = wrap(last, Math.max(LINE_WIDTH - start.length, NARROWEST_WRAP));
    return (start + lines.join(`\n${" ".repeat(start.length)}`)).trimEnd();
  };
}

function wrap(text: string, width: number): string[] {
  const end = text.length > width ? text.lastIndexOf(" ", width) : -1;
  return end > 0 ? [text.slice(0, end), ...wrap(text.slice(end + 1), width)] : [text];
}

/** A control character in a name must not act on the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, "\ufffd");
