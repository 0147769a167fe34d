import type * as ES from "@oxc-project/types";
import { freeNames } from "../../analyze/free-names.js";
import { lines, member } from "../code.js";
import { namesUsedByTemplate, type ScriptPrinter } from "../script.js";
import type { ServerPrinter } from "./printer.js";
import { Reachable } from "./reachable.js";

/** The script, less what only the browser needs. The class is always there: it is what other modules import. */
export function printScript(printer: ServerPrinter, scriptPrinter: ScriptPrinter): string {
  const { analysis } = printer;
  const { script, decorators } = analysis;
  const isLoaded = decorators.routes.length > 0 || decorators.layout || !!decorators.endpoint;
  const reachable = new Reachable(analysis, isLoaded ? ["load"] : []);
  const members = (script.node?.body.body ?? []).filter((node) => reachable.members.has(node));
  scriptPrinter.edits.push(...reachable.dropped.map(({ start, end }) => ({ start, end, text: "" })));

  const globals = new Set(decorators.clientGlobals.map(({ name }) => name));
  for (const { node, isShorthand } of globals.size ? freeNames(members) : []) {
    if (node.type !== "Identifier" || !globals.has(node.name)) continue;
    const value = member(`this[${printer.output.helper("CONTEXT")}]?.globals`, node.name, true);
    scriptPrinter.edits.push({
      start: node.start,
      end: node.end,
      text: `${isShorthand ? `${node.name}: ` : ""}(${value})`,
    });
  }

  const componentClass = scriptPrinter.componentClass(printer.output.helper("Component"), members);
  // Types, and imports that may be of types, cost nothing: what is unused of them is erased.
  const isKept = (node: ES.Statement): boolean => reachable.statements.has(node) || isErasedIfUnused(node);
  const kept = script.statements.filter((node) => node !== script.statement && isKept(node));
  return lines([
    scriptPrinter.implicitImports([...kept, ...members], namesUsedByTemplate(analysis, false)),
    ...script.statements.map((node) =>
      node === script.statement ? componentClass : kept.includes(node) && scriptPrinter.statement(node),
    ),
    !script.statement && componentClass,
  ]);
}

function isErasedIfUnused(node: ES.Statement): boolean {
  if (node.type === "ImportDeclaration") return node.specifiers.length > 0;
  return (
    node.type === "TSInterfaceDeclaration" ||
    node.type === "TSTypeAliasDeclaration" ||
    ("declare" in node && !!node.declare)
  );
}
