import type { ParserOptions } from "oxc-parser";
import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/parse.js";
import type { Script, Span } from "./ast.js";
import { checkDepth } from "./depth.js";
import { parseNatively } from "./native.js";
import { extractRustStatements } from "./rust-statements.js";

/** Reporting a name that is declared twice takes oxc time in proportion to the distance between the two. */
const MAX_CHECKED_LENGTH = 50_000;

/** Parses a whole `.ts`, `.d.ts`, `.tsx` or `.js` module. After a syntax error, `program` may be empty. */
export function parseModule(source: string, filename: string, report: Report): Script {
  return parse(source, { start: 0, end: source.length }, report, { lang: languageOf(filename) });
}

/** Parses a `<script>`. A name declared twice and the like are found here, where they can be placed in the file. */
export function parseScript(source: string, span: Span, report: Report): Script {
  return parse(source, span, report, { lang: "ts", showSemanticErrors: span.end - span.start <= MAX_CHECKED_LENGTH });
}

function parse(source: string, { start, end }: Span, report: Report, dialect: ParserOptions): Script {
  // Padding once costs less than moving every node afterwards. It ends its line, which keeps it out of oxc's frames.
  const padding = start ? "\n".padStart(start) : "";
  const { code, statements } = extractRustStatements(padding + source.slice(start, end), report);
  const safe = checkDepth(code, 0, report) ? code : "";
  const options = { ...dialect, sourceType: "module", astType: "ts", preserveParens: false } as const;
  const { program, errors } = parseNatively("module", safe, options);
  for (const { message, helpMessage, labels } of errors) {
    report(problems.scriptSyntax(message, helpMessage), labels[0] ?? { start, end: start });
  }
  return { start, end, program, rustStatements: statements };
}

function languageOf(filename: string): ParserOptions["lang"] {
  if (/\.d\.[cm]?ts$/i.test(filename)) return "dts";
  if (/\.tsx$/i.test(filename)) return "tsx";
  return /\.[cm]?jsx?$/i.test(filename) ? "jsx" : "ts";
}

/** The names of the values that a script imports. */
export function importedNames(source: string, { program, start, end }: Script): Set<string> {
  const names = new Set<string>();
  for (const node of program.body) {
    if (node.type !== "ImportDeclaration" || node.importKind === "type") continue;
    for (const specifier of node.specifiers) {
      if (specifier.type !== "ImportSpecifier" || specifier.importKind !== "type") names.add(specifier.local.name);
    }
  }
  if (program.body.length) return names;
  // A syntax error left no tree. A rough reading keeps `<Input>…</Input>` from adding errors that are not real.
  const clauses = source.slice(start, end).match(/\bimport\s[^"';]*/g) ?? [];
  return new Set(clauses.flatMap((clause) => clause.split(/[\s{},]+/)));
}
