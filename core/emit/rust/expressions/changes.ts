import type * as ES from "@oxc-project/types";
import type { Analysis } from "../../../analyze/model.js";
import { keyName, unwrap, walk } from "../../../analyze/syntax.js";
import type { Binding } from "../../../project/names.js";

// A constant or a class field is translated from its initialiser, which is right only if nothing changes it afterwards.

const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set\w*)$/;

function changedBy(node: ES.Node): ES.Node | undefined {
  if (node.type === "AssignmentExpression") return node.left;
  if (node.type === "UpdateExpression" || (node.type === "UnaryExpression" && node.operator === "delete"))
    return node.argument;
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const method = keyName(node.callee) ?? "";
  return /^(assign|definePropert\w+)$/.test(method)
    ? node.arguments[0]
    : MUTATORS.test(method)
      ? node.callee.object
      : undefined;
}

/** Whether some code changes a value that `isTarget`, or anything inside one. */
function changes(code: ES.Node, isTarget: (node: ES.Node) => boolean, skipped?: ES.Node): boolean {
  const reaches = (node?: ES.Node): boolean =>
    !!node && (isTarget(node) || (node.type === "MemberExpression" && reaches(unwrap(node.object))));
  let found = false;
  walk(code, (node) => {
    found ||= reaches(changedBy(node));
    return node !== skipped;
  });
  return found;
}

/** The component's class is left out: what the template calls of it is checked as it is translated. */
export function isChanged({ scope, name }: Binding): boolean {
  return changes(
    scope.module.script!.program,
    (node) => node.type === "Identifier" && node.name === name,
    scope.componentClass,
  );
}

export function isSetByConstructor({ script }: Analysis, name: string): boolean {
  const isField = (node: ES.Node): boolean =>
    node.type === "MemberExpression" && node.object.type === "ThisExpression" && keyName(node) === name;
  return !!script.members.get("constructor")?.some((constructor) => changes(constructor, isField));
}
