import type * as ES from "@oxc-project/types";
import type { Analysis } from "../../core/tooling.js";
import { HELPERS } from "./code.js";
import { optionalFields } from "./component.js";
import type { Writer } from "./writer.js";

export const TYPES = 'import("prism-sfc/internal/typing/component")';

/** What the compiler puts around a script. It follows the script, which may begin with `// @ts-nocheck`. */
export function writeSurroundings(out: Writer, analysis: Analysis): void {
  const { bindings } = analysis.script;
  out.write(`\n;import * as ${HELPERS} from "prism-sfc/internal/typing/template";\n`);
  if (!bindings.has("Component")) out.write('import { Component } from "prism-sfc/runtime";\n');
  if (!bindings.has("Router") && /\bRouter\b/.test(analysis.source))
    out.write('import { Router } from "prism-sfc/router";\n');
  for (const global of analysis.decorators.clientGlobals) {
    const { name, type } = global;
    if (bindings.has(name)) continue;
    out.write("declare let ");
    out.mention(name, out.find(name, global) ?? global);
    out.write(": ");
    if (type) out.copy(type);
    else out.write("any");
    out.write(";\n");
  }
  // These may repeat what the script or another component declares, which the compiler judges for itself.
  out.silently(() => {
    writeExports(out, analysis);
    out.write(serverExports(analysis) + tagEntry(analysis));
  });
}

function writeExports(out: Writer, { script, summary: { className } }: Analysis): void {
  const names = new Set(script.statements.flatMap((statement) => exportedNames(statement, className)));
  if (!names.has(className)) {
    out.write("export { ");
    if (script.node?.id) out.mention(className, script.node.id);
    else out.write(className);
    out.write(" };\n");
  }
  if (!names.has("default")) out.write(`export default ${className};\n`);
}

function exportedNames(statement: ES.Statement, className: string): string[] {
  if (statement.type === "ExportDefaultDeclaration") return ["default"];
  if (statement.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers } = statement;
  if (declaration?.type === "ClassDeclaration" && declaration.id?.name === className) return [className];
  return specifiers.map(({ exported }) => (exported.type === "Literal" ? exported.value : exported.name));
}

/** One declaration serves both targets, since the same import is a server module in a server build. */
function serverExports(analysis: Analysis): string {
  const { className, decorators } = analysis.summary;
  const optional = optionalFields(analysis.summary);
  const all = `${instanceType(analysis)}["data"]`;
  const data = optional === "never" ? all : `${TYPES}.Given<${all}, ${optional}>`;
  const declare = (name: string, given: string, result: string): string =>
    `/** Only in the server module. */\nexport declare function ${name}(data: ${given}, context?: ${TYPES}.RenderContext${name.endsWith("Component") ? " | string" : ""}): ${result};\n`;
  const parts =
    decorators.routes.length > 0 || decorators.errorPage ? ["Component", "Content", "Page"] : ["Component", "Content"];
  const stream = declare(`stream${className}Page`, `${TYPES}.Streamed<${data}>`, "ReadableStream<Uint8Array>");
  return parts.map((part) => declare(`render${className}${part}`, data, "string")).join("") + (parts[2] ? stream : "");
}

function tagEntry(analysis: Analysis): string {
  return `declare global { interface HTMLElementTagNameMap { ${JSON.stringify(analysis.summary.tag)}: ${instanceType(analysis)} } }\n`;
}

function instanceType({ script, summary: { className } }: Analysis): string {
  return script.node?.typeParameters ? `InstanceType<typeof ${className}>` : className;
}
