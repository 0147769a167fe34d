import { dirname } from "node:path";
import type * as lsp from "@volar/language-service";
import ts from "typescript";
import { buildDiagnostics, diagnosticsOf } from "../../check/check.js";
import { merge, translate } from "../../check/diagnostics.js";
import { checkExports } from "../../check/server-files.js";
import type { Diagnostic } from "../../core/tooling.js";
import { projectOf, type Project } from "../project.js";
import { folderWith } from "../workspace.js";
import { fixesFor } from "./fixes.js";
import { fileOf, type Document } from "./plugin.js";

const SEVERITIES = { error: 1, warning: 2 } as const;

/** What `prism check` says of a file, by the same functions. */
export function diagnosticsPlugin(): lsp.LanguageServicePlugin {
  return {
    name: "prism",
    capabilities: {
      diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false },
      codeActionProvider: { codeActionKinds: ["quickfix"] },
    },
    create: (context) => ({
      provideDiagnostics(document) {
        const project = projectOf(context);
        const file = fileOf(context, document);
        const found = merge(fromCompiler(project, file), fromTypeScript(project, file));
        return found.map((diagnostic) => convert(diagnostic, document));
      },
      provideCodeActions: (document, _, { diagnostics }) =>
        diagnostics.flatMap((diagnostic) => fixesFor(context, document, diagnostic)),
    }),
  };
}

function fromCompiler(project: Project, file: string): Diagnostic[] {
  const summaryOf = (other: string) => project.componentAt(other)?.virtual?.analysis.summary;
  const own = summaryOf(file);
  const hasRoute = !!own?.decorators.routes.length || project.serverFiles.some((each) => each.file === file);
  const packageOf = (other: string): string | undefined => folderWith("package.json", dirname(other));
  // Only these can claim the same tag or route. Another package is another app.
  const rivals = project.components.filter((other) => {
    const summary = summaryOf(other);
    const mayClash = summary && (summary.tag === own?.tag || (hasRoute && summary.decorators.routes.length > 0));
    return other === file || (mayClash && packageOf(other) === packageOf(file));
  });
  const serverFiles = project.serverFiles.filter((other) => packageOf(other.file) === packageOf(file));
  const found = buildDiagnostics(rivals, serverFiles, (each) => project.componentAt(each)!.compile());
  return found.filter((diagnostic) => diagnostic.file === file);
}

function fromTypeScript(project: Project, file: string): Diagnostic[] {
  const program = project.typescript.getProgram()!;
  const source = program.getSourceFile(file);
  const component = project.componentAt(file);
  if (!source || component?.hasTrueTypes === false) return [];
  // A broken component has its own error, and gives those that import it none.
  const excused = source.statements.filter((statement) => {
    const specifier = ts.isImportDeclaration(statement) && (statement.moduleSpecifier as ts.StringLiteral).text;
    const imported = specifier && project.resolve(specifier, file)?.resolvedFileName;
    return imported && project.componentAt(imported)?.hasTrueTypes === false;
  });
  const serverFile = project.serverFiles.find((each) => each.file === file && file.endsWith("ts"));
  const surroundings = { componentAt: () => component?.virtual, resolve: project.resolve };
  return [...diagnosticsOf(program, source), ...(serverFile ? checkExports(program, serverFile) : [])]
    .filter(({ start = -1 }) => !excused.some(({ pos, end }) => pos <= start && start < end))
    .flatMap((diagnostic) => translate(diagnostic, surroundings) ?? [])
    .filter((found) => found.file === file && !component?.draft.brokenLines.has(found.line));
}

function convert(
  { line, column, frame, severity, code, message, fix }: Diagnostic,
  document: Document,
): lsp.Diagnostic {
  // The compiler does not count a byte-order mark.
  const hasMark = line === 1 && document.languageId === "prism" && document.getText().startsWith("\ufeff");
  const character = column - (hasMark ? 0 : 1);
  // What the terminal underlines.
  const width = /^ +\| +(\^+)$/m.exec(frame)?.[1].length ?? 1;
  const at = (character: number) => document.positionAt(document.offsetAt({ line: line - 1, character }));
  return {
    range: { start: at(character), end: at(character + width) },
    severity: SEVERITIES[severity],
    source: "prism",
    code,
    message: fix ? `${message}\n${fix}` : message,
  };
}
