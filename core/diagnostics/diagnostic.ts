import type { Span } from "../parse/ast.js";

/** What went wrong and what to do about it. Each area of the compiler has a catalogue of these beside this file. */
export interface Problem {
  /** Stable, in kebab case, with an entry in docs/diagnostics/README.md. */
  code: string;
  message: string;
  fix: string;
  severity?: "warning";
}

export type Report = (problem: Problem, at: Span) => void;

export interface Diagnostic {
  code: string;
  severity: "error" | "warning";
  message: string;
  fix: string;
  file: string;
  /** Both count from 1. */
  line: number;
  column: number;
  frame: string;
}

export const error = (code: string, message: string, fix: string): Problem => ({ code, message, fix });

export const warning = (code: string, message: string, fix: string): Problem => ({
  code,
  message,
  fix,
  severity: "warning",
});
