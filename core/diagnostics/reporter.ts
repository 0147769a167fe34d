import type { Span } from "../parse/ast.js";
import type { Diagnostic, Report } from "./diagnostic.js";
import { tooManyProblems } from "./parse.js";

const FRAME_WIDTH = 100;
const LINES_BEFORE = 2;
/** For each severity, so that warnings cannot crowd out an error. */
const MAX_PROBLEMS = 1000;

/** The line and column of an offset, both counted from 1. */
export function locate(source: string, offset: number): { line: number; column: number } {
  return createLocator(source)(offset);
}

/** `locate`, for many offsets in one source. */
export function createLocator(source: string): (offset: number) => { line: number; column: number } {
  const starts = lineStarts(source);
  return (offset) => position(starts, clamp(offset, source));
}

/** The lines around a span, numbered, with the span underlined. */
export function codeFrame(source: string, span: Span): string {
  return frame(source, lineStarts(source), span);
}

/** Collects a file's problems. `diagnostics` is always in source order and holds no exact repeats. */
export function createReporter(file: string, source: string): { report: Report; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const seen = new Set<string>();
  let starts: number[] | undefined;
  const counts = { error: 0, warning: 0 };

  const report: Report = (problem, at) => {
    const severity = problem.severity ?? "error";
    const key = `${at.start} ${problem.code} ${problem.message}`;
    if (counts[severity] > MAX_PROBLEMS || seen.has(key)) return;
    seen.add(key);
    const { code, message, fix } =
      ++counts[severity] > MAX_PROBLEMS ? tooManyProblems(MAX_PROBLEMS, severity) : problem;
    starts ??= lineStarts(source);
    const { line, column } = position(starts, clamp(at.start, source));
    const index = countWhile(diagnostics, (other) => (other.line - line || other.column - column) <= 0);
    const place = { file, line, column, frame: frame(source, starts, at) };
    diagnostics.splice(index, 0, { code, severity, message, fix, ...place });
  };
  return { report, diagnostics };
}

/** A diagnostic as a terminal shows it. */
export function formatDiagnostic({ file, line, column, severity, code, message, frame, fix }: Diagnostic): string {
  return [`${file}:${line}:${column} ${severity} ${code}: ${message}`, frame, fix].filter(Boolean).join("\n\n");
}

function clamp(offset: number, source: string): number {
  return Math.max(0, Math.min(offset, source.length));
}

function lineStarts(source: string): number[] {
  const starts = [0];
  for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/** Binary search for the length of the leading run that passes `test`. */
export function countWhile<T>(sorted: T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

function position(starts: number[], offset: number): { line: number; column: number } {
  const line = countWhile(starts, (start) => start <= offset);
  return { line, column: offset - starts[line - 1] + 1 };
}

function frame(source: string, starts: number[], span: Span): string {
  const start = clamp(span.start, source);
  const { line, column } = position(starts, start);
  const skipped = column > FRAME_WIDTH - 20 ? column - FRAME_WIDTH / 2 : 0;
  const last = Math.min(line + 1, starts.length);
  const digits = String(last).length;
  const rows: string[] = [];
  for (let number = Math.max(1, line - LINES_BEFORE); number <= last; number++) {
    const lineEnd = (starts[number] ?? source.length + 1) - 1;
    const from = Math.min(starts[number - 1] + skipped, lineEnd);
    const to = Math.min(from + FRAME_WIDTH, lineEnd);
    const lead = skipped && from < to ? "…" : "";
    const text = lead + printable(source.slice(from, to)) + (to < lineEnd ? "…" : "");
    rows.push(`${number === line ? ">" : " "} ${String(number).padStart(digits)} | ${text}`.trimEnd());
    if (number !== line) continue;
    const indent = lead.length + printable(source.slice(from, start)).length;
    const width = printable(source.slice(start, Math.min(span.end, to))).length;
    rows.push(`  ${" ".repeat(digits)} | ${" ".repeat(indent)}${"^".repeat(Math.max(1, width))}`);
  }
  return rows.join("\n");
}

/** Tabs get a fixed width so that the underline lines up, and control characters never reach the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => (character === "\t" ? "  " : character === "\r" ? "" : "\ufffd"));
}
