import { isComponentFile, readBytes } from "../../adapter/files.js";
import { toError } from "../../adapter/report.js";
import { createReporter, decode, type Problem } from "../../core/tooling.js";

export function missingFile(url: string, importer: string): Error {
  const problem = {
    code: "css-file-not-found",
    message: `There is no file "${url}".`,
    fix: 'Write its path from this file, or start it with "/" to leave it to the web server.',
  };
  return errorAt(problem, importer, (source) => source.indexOf(url), url.length);
}

/** Takes an error of lightningcss's. In a component its place is in the compiled CSS, which is no use to a reader. */
export function syntaxError(error: unknown, file: string): Error {
  const { message, loc } = error as Error & { loc?: { line: number; column: number } };
  const problem = { code: "css-file-invalid", message: `${message}.`, fix: "Correct the CSS." };
  return errorAt(problem, file, (source) => {
    if (!loc || isComponentFile(file)) return source.indexOf("<style");
    return source.split("\n", loc.line - 1).reduce((offset, line) => offset + line.length + 1, loc.column - 1);
  });
}

function errorAt(problem: Problem, file: string, find: (source: string) => number, length = 1): Error {
  const { source } = decode(readBytes(file) ?? "");
  const { report, diagnostics } = createReporter(file, source);
  const start = Math.max(0, find(source));
  report(problem, { start, end: start + length });
  return toError(diagnostics);
}
