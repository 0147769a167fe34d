import type * as ES from "@oxc-project/types";
import { unwrap, walk } from "../../analyze/syntax.js";
import type { Edit } from "../code.js";

/**
 * An assignment's value is the object as it was given, so `(list ??= []).push(item)` would change it unobserved. These
 * edits hand on its reactive face instead.
 *
 * @param isField Whether a bare name stands for a field.
 */
export function observeAssigned(root: ES.Node, helper: () => string, isField?: (name: ES.Node) => boolean): Edit[] {
  const unused = new Set<ES.Node>();
  const edits: Edit[] = [];
  walk(root, (node) => {
    if (node.type === "ExpressionStatement") unused.add(unwrap(node.expression));
    if (node.type !== "AssignmentExpression" || unused.has(node) || !mayStoreNewObject(node)) return;
    const target = unwrap(node.left as ES.Expression);
    if (target.type !== "MemberExpression" && !isField?.(target)) return;
    const { start, end } = node;
    edits.push({ start, end: start, text: `${helper()}(` }, { start: end, end, text: ")" });
  });
  return edits;
}

function mayStoreNewObject({ operator, right }: ES.AssignmentExpression): boolean {
  const { type } = unwrap(right);
  if (/^(?:\?\?|\|\||&&)=$/.test(operator)) return !type.endsWith("Literal");
  return operator === "=" && /^(?:Object|Array|New|Assignment)Expression$/.test(type);
}
