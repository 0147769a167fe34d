import { readBytes } from "../../adapter/files.js";
import { inFile, toError } from "../../adapter/report.js";
import { createReporter, decode, type Diagnostic, type SheetProblem, type StyleProblem } from "../../core/tooling.js";

export function missingFile(url: string, importer: string): Error {
  const problem = {
    code: "css-file-not-found",
    message: `There is no file "${url}".`,
    fix: 'Write its path from this file, or start it with "/" to leave it to the web server.',
  };
  return toError([inFile(importer, problem, url)]);
}

/** Where the CSS is not the file's own text, the place is that of the first text like it. */
export function sheetDiagnostic({ problem, file, css, at }: SheetProblem): Diagnostic {
  const isMissing = problem.code === "css-import-not-found";
  const renamed = { ...problem, code: isMissing ? "css-file-not-found" : "css-file-invalid" };
  if (decode(readBytes(file) ?? "").source === css) return diagnosticAt(file, css, renamed, at);
  return inFile(file, renamed, isMissing ? /"(.*)"/.exec(problem.message)![1] : css.slice(at.start).split("\n", 1)[0]);
}

/** A problem of PostCSS's with a style sheet. */
export function styleDiagnostic({ problem, at }: StyleProblem, sheet: string): Diagnostic {
  if (!at) return inFile(sheet, problem);
  const { source } = decode(readBytes(at.file) ?? "");
  const start = source.split("\n", at.line).reduce((offset, line) => offset + line.length + 1, at.column);
  return diagnosticAt(at.file, source, problem, { start, end: start });
}

function diagnosticAt(
  file: string,
  source: string,
  ...found: [SheetProblem["problem"], SheetProblem["at"]]
): Diagnostic {
  const { report, diagnostics } = createReporter(file, source);
  report(...found);
  return diagnostics[0];
}
