import { createReporter, decode, formatDiagnostic } from "../core/tooling.js";
import { shown, UsageError } from "./errors.js";

/** The text of a file that the user wrote. One in a legacy encoding is refused, as a component would be. */
export function textOf(file: string, bytes: Uint8Array): string {
  const { source, problem } = decode(bytes);
  if (!problem) return source;
  const { report, diagnostics } = createReporter(shown(file), source);
  report(problem.problem, problem.at);
  throw new UsageError(formatDiagnostic(diagnostics[0]));
}
