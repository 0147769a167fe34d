import type * as ES from "@oxc-project/types";
import type { Loop, Meaning } from "../../analyze/model.js";
import { referencesWithin } from "../../analyze/view/traverse.js";
import { isFunction, walk } from "../../analyze/syntax.js";
import { allNodes, expressionsOf } from "../../analyze/view/traverse.js";
import type { ClientPrinter } from "./printer.js";

/**
 * Has the rows share each comparison of a value of their own with a field, as in `row.id === selected`. Gives the
 * declarations that must come before the list.
 *
 * Such a row updates a round later than others that read the field. So this is only for plain attributes, which no
 * other update depends on.
 */
export function shareEqualities(printer: ClientPrinter, { content }: Loop): string[] {
  // A module's object is compared without its reactive face.
  if (printer.analysis.server.moduleDefaults.length) return [];
  const mentions = (node: ES.Node, kind: Meaning["kind"]): boolean =>
    referencesWithin(printer.analysis.served.references, node).some(({ meaning }) => meaning.kind === kind);
  const isField = (node: ES.Node): boolean => node.type === "Identifier" && mentions(node, "data");

  const declarations: string[] = [];
  const visit = (node: ES.Node): boolean => {
    if (isFunction(node) || printer.replacements.has(node)) return false;
    if (node.type !== "BinaryExpression" || (node.operator !== "===" && node.operator !== "!==")) return true;
    const [field, own] = isField(node.right) ? [node.right, node.left] : [node.left, node.right];
    if (!isField(field) || !mentions(own, "variable")) return true;
    const name = printer.output.fresh("equals");
    const getField = `() => ${printer.code(field)}`;
    declarations.push(`const ${name} = ${printer.use("equalityWith", "rows that compare with a field", getField)};`);
    printer.replacements.set(node, `${node.operator === "!==" ? "!" : ""}${name}(${printer.expression(own)})`);
    return false;
  };
  for (const binding of allNodes(content).flatMap((node) => (node.type === "element" ? node.bindings : []))) {
    if (binding.type !== "attribute" || binding.isLive || binding.name === "value") continue;
    for (const expression of expressionsOf(binding.value)) walk(expression, visit);
  }
  return declarations;
}
