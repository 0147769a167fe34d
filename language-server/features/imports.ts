import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type ts from "typescript";
import { posixRelative } from "../../adapter/folders.js";
import { normalize } from "../../check/files.js";
import type { Component } from "../component.js";
import type { Project } from "../project.js";
import { spanOf } from "./plugin.js";

const OWN_FOLDER = normalize(fileURLToPath(new URL("../../", import.meta.url)));
const ENTRIES = ["prism-sfc/runtime", "prism-sfc/router", "prism-sfc/server"];

/** TypeScript has seen all of this package's modules, and would offer each by its path. */
export const isOwnModule = (file = ""): boolean => file.startsWith(OWN_FOLDER);

/** The entry that exports one of their names, if it is public. */
export function publicEntryOf(project: Project, name: string): string | undefined {
  const program = project.typescript.getProgram()!;
  const checker = program.getTypeChecker();
  return ENTRIES.find((entry) => {
    const source = program.getSourceFile(project.resolve(entry, "")?.resolvedFileName ?? "");
    const module = source && checker.getSymbolAtLocation(source);
    return module && checker.tryGetMemberInModuleExports(name, module);
  });
}

/** The project's components that one has yet to import. */
export function importableComponents(project: Project, component: Component) {
  const bindings = component.virtual?.analysis.script.bindings;
  return project.components.flatMap((file) => {
    const name = project.componentAt(file)?.virtual?.analysis.summary.className;
    if (!name || file === component.file || bindings?.has(name)) return [];
    const specifier = posixRelative(dirname(component.file), file).replace(/^(?!\.\.\/)/, "./");
    return { name, specifier, statement: `import { ${name} } from ${JSON.stringify(specifier)};` };
  });
}

/** What to insert at a component's `importPlace` for a statement, indented as its script is. */
export function importText({ text, outline: { script } }: Component, statement: string): string {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  if (!script) return ["", "<script>", `  ${statement}`, "</script>"].join(lineEnd);
  const indent = /\n([ \t]*)\S/.exec(text.slice(script.start, script.end))?.[1] ?? "  ";
  return lineEnd + indent + statement;
}

/** TypeScript would put a new import among the generated ones, or add the name to one of them. */
export function placeImport(component: Component, change: ts.TextChange, specifier?: string): ts.TextChange {
  const { text } = component.typescript.snapshot;
  const { span, newText } = change;
  let statement = newText.trim();
  if (!statement.startsWith("import ")) {
    if (component.locate(spanOf(span))) return change;
    const from = /from ("[^"]*")/.exec(text.slice(span.start))?.[1];
    statement = `import { ${statement.replace(/^,\s*|,$/g, "")} } from ${from};`;
  }
  if (specifier) statement = statement.replace(/(["']).*\1/, `$1${specifier}$1`);
  return { span: { start: text.length, length: 0 }, newText: importText(component, statement) };
}
