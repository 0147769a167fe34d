import { relative } from "node:path";
import {
  createReporter,
  decode,
  formatDiagnostic,
  OptionsError,
  validateOptions,
  type Diagnostic,
  type PrismOptions,
  type Problem,
} from "../core/tooling.js";
import { readBytes } from "./files.js";

/** A fault in the user's project. Its message says everything, so it has no stack for a tool to print. */
export class BuildError extends Error {
  /** webpack's flag for printing the message alone. */
  readonly hideStack = true;
  override stack = "";

  constructor(message: string, diagnostics: Diagnostic[] = []) {
    super(message);
    // Not enumerable, or Node and Vite would print each diagnostic a second time.
    Object.defineProperty(this, "diagnostics", { value: diagnostics });
  }

  declare readonly diagnostics: Diagnostic[];
}

/** A path as a terminal can open it: relative where it is below the working directory. */
export function displayPath(file: string): string {
  const path = relative(process.cwd(), file);
  return path.startsWith("..") ? file : path;
}

export function toError(diagnostics: Diagnostic[]): BuildError {
  const format = (found: Diagnostic): string => formatDiagnostic({ ...found, file: displayPath(found.file) });
  return new BuildError(diagnostics.map(format).join("\n\n"), diagnostics);
}

/** Places a problem at the first `text` in a file, or else at its start. */
export function inFile(file: string, problem: Problem, text = ""): Diagnostic {
  const { source } = decode(readBytes(file) ?? "");
  const reporter = createReporter(file, source);
  const start = source.indexOf(text);
  reporter.report(problem, start < 0 ? { start: 0, end: 0 } : { start, end: start + text.length });
  return reporter.diagnostics[0];
}

/** Hands each warning to `warn`, then throws all the errors as one. */
export function report(diagnostics: Diagnostic[], warn: (warning: BuildError) => void): void {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  for (const diagnostic of diagnostics) if (diagnostic.severity === "warning") warn(toError([diagnostic]));
  if (errors.length > 0) throw toError(errors);
}

export function checkOptions(options: unknown): PrismOptions {
  try {
    return validateOptions(options);
  } catch (error) {
    throw error instanceof OptionsError ? new BuildError(error.message) : error;
  }
}
