import { analyze } from "./analyze/index.js";
import type { Analysis } from "./analyze/model.js";
import { fnv1a } from "./analyze/render/fingerprint.js";
import type { Verdict } from "./analyze/sealed/verdict.js";
import { tooComplex } from "./diagnostics/analyze.js";
import type { Diagnostic, Problem, Report } from "./diagnostics/diagnostic.js";
import { createReporter } from "./diagnostics/reporter.js";
import { rewrittenSource } from "./diagnostics/sealed.js";
import type { Host } from "./host.js";
import { resolveOptions, type PrismOptions } from "./options.js";
import type { ParsedFile, Span } from "./parse/ast.js";
import { decode } from "./parse/decode.js";
import { linkFiles, type LinkFile } from "./parse/file-links.js";
import { parseFile } from "./parse/index.js";
import { Project, createCache, type Cache, type Module } from "./project/index.js";

export interface AnalysisOptions extends PrismOptions {
  /** Names the file in diagnostics, and is where its imports resolve from. */
  filename: string;
  /** Gives other files. Without one, the component can use no other and knows no imported type. */
  host?: Host;
  /** From `createCache`. It spares parsing a file again for each one that imports it. */
  cache?: Cache;
  /** Without it, every URL in the template stays as it is written. */
  linkFile?: LinkFile;
  /** @internal From `seal`. Without one, any script may read or write the component's data, or create it. */
  verdict?: Verdict;
}

export interface AnalyzedFile {
  /** Absent where the file could not be read. It may be present beside errors. */
  analysis?: Analysis;
  project?: Project;
  source: string;
  /** Grows with each call of `report`. */
  diagnostics: Diagnostic[];
  report: Report;
}

export const NO_FILES: Host = { resolve: () => undefined, readFile: () => undefined };

export function hasErrors(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** The file that is being compiled, as far as it can be read without any other. Analysis leaves it as it is. */
export interface Entry {
  source: string;
  problems: [Problem, Span][];
  /** Absent where the file could not be read. */
  module?: Module & { component: ParsedFile };
}

/** The part of compiling that every target shares. */
export function analyzeFile(input: string | Uint8Array, options: AnalysisOptions): AnalyzedFile {
  return analyzeEntry(parseEntry(input, options), options);
}

export function parseEntry(
  input: string | Uint8Array,
  { filename: file, linkFile }: Pick<AnalysisOptions, "filename" | "linkFile">,
): Entry {
  const { source, problem } = decode(input);
  if (problem) return { source, problems: [[problem.problem, problem.at]] };
  const problems: Entry["problems"] = [];
  const component = parseFile(source, (found, at) => void problems.push([found, at]));
  const { script } = component;
  // With no tree for the script, every name in the template would seem to be unknown.
  if (script && !script.program.body.length && problems.some(([{ severity }]) => severity !== "warning"))
    return { source, problems };

  if (linkFile) linkFiles(component.template, (url) => linkFile(url, file));
  return { source, problems, module: { file, script, component } };
}

export function analyzeEntry({ source, problems, module }: Entry, options: AnalysisOptions): AnalyzedFile {
  const { filename, host = NO_FILES, cache = createCache() } = options;
  const { report, diagnostics } = createReporter(filename, source);
  for (const [problem, at] of problems) report(problem, at);
  if (!module) return { source, diagnostics, report };
  const project = new Project(host, cache, module);
  const resolved = resolveOptions(options);
  // Development prunes nothing, and may well be a save ahead of the verdicts.
  const isRewritten =
    !resolved.dev && options.verdict?.source !== undefined && options.verdict.source !== fnv1a(source);
  if (isRewritten) report(rewrittenSource(), { start: 0, end: 0 });
  const verdict = isRewritten ? undefined : options.verdict;
  const analysis = guardDepth(report, () => analyze(module, project, resolved, report, verdict));
  return { source, diagnostics, report, project, analysis };
}

/** A chain of thousands of operators nests deeper than the stack allows, though it has no brackets to count. */
export function guardDepth<Result>(report: Report, action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof RangeError) || !/call stack/.test(error.message)) throw error;
    report(tooComplex(), { start: 0, end: 0 });
    return undefined;
  }
}
