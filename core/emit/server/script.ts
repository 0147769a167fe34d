import { freeNames } from "../../analyze/free-names.js";
import { namesUsedByTemplate } from "../../analyze/reachability/index.js";
import { lines, member, quote } from "../code.js";
import type { ScriptPrinter } from "../script.js";
import type { ServerPrinter } from "./printer.js";

/** The server's side of the script. The class is always there: it is what other modules import. */
export function printScript(printer: ServerPrinter, scriptPrinter: ScriptPrinter): string {
  const { analysis } = printer;
  const script = analysis.sides.server;
  const members = script.node?.body.body ?? [];

  const globals = new Set(analysis.decorators.clientGlobals.map(({ name }) => name));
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
  const others = script.statements.filter((node) => node !== script.statement);
  return lines([
    scriptPrinter.implicitImports(
      [...others, ...members],
      namesUsedByTemplate({ ...analysis, ...analysis.served }, false),
    ),
    ...analysis.transportImports.map((specifier) => `import ${quote(specifier)};`),
    ...script.statements.map((node) => (node === script.statement ? componentClass : scriptPrinter.statement(node))),
    !script.statement && componentClass,
  ]);
}
