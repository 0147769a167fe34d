import type * as ES from "@oxc-project/types";
import { childrenOf, declaredBy, isFunction, namesIn, walk } from "./syntax.js";

export interface FreeName {
  node: ES.IdentifierReference | ES.ThisExpression;
  isShorthand: boolean;
  isAssigned: boolean;
}

interface Block {
  names: string[];
  parent?: Block;
}

/** The names that some code uses but does not declare, and each `this` that is not a function's own. */
export function freeNames(nodes: ES.Node[], declared: string[] = []): FreeName[] {
  const found: FreeName[] = [];
  const shorthands = new Set<number>();
  const assigned = new Set<ES.Node>();

  const visit = (node: ES.Node, outer: Block): void => {
    if (node.type === "Identifier" || node.type === "ThisExpression") {
      const name = node.type === "Identifier" ? node.name : "this";
      for (let scope: Block | undefined = outer; scope; scope = scope.parent) if (scope.names.includes(name)) return;
      found.push({
        node: node as FreeName["node"],
        isShorthand: shorthands.has(node.start),
        isAssigned: assigned.has(node),
      });
      return;
    }
    if (node.type === "Property" && node.shorthand) shorthands.add(node.start);
    if (node.type === "AssignmentExpression") assigned.add(node.left);
    if (node.type === "UpdateExpression") assigned.add(node.argument);
    const names = namesDeclaredIn(node);
    const scope = names.length ? { names, parent: outer } : outer;
    for (const child of codeIn(node)) visit(child, scope);
  };

  const scope = { names: [...declared, ...nodes.flatMap(declaredBy), ...nodes.flatMap(hoistedIn)] };
  for (const node of nodes) visit(node, scope);
  return found;
}

function namesDeclaredIn(node: ES.Node): string[] {
  if (isFunction(node)) {
    const own = node.type === "ArrowFunctionExpression" ? [] : ["this", "arguments", ...namesIn(node.id)];
    return [...own, ...node.params.flatMap(namesIn), ...(node.body ? hoistedIn(node.body) : [])];
  }
  switch (node.type) {
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return node.body.flatMap(declaredBy);
    case "SwitchStatement":
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(declaredBy));
    case "ForStatement":
      return declaredBy(node.init);
    case "ForInStatement":
    case "ForOfStatement":
      return declaredBy(node.left);
    case "CatchClause":
      return namesIn(node.param);
    case "ClassExpression":
    case "ClassDeclaration":
      return ["this", ...namesIn(node.id)];
    default:
      return [];
  }
}

/** The variables that `var` declares anywhere in a function's body. */
export function hoistedIn(body: ES.Node): string[] {
  const names: string[] = [];
  walk(body, (node) => {
    if (node.type === "VariableDeclaration" && node.kind === "var") names.push(...declaredBy(node));
    return !node.type.endsWith("Expression") && !isFunction(node);
  });
  return names;
}

/** The children in which a name is a variable: not a key, a label or a type. */
function codeIn(node: ES.Node): ES.Node[] {
  if (
    /^(?:TS(?:Interface|TypeAlias)Declaration|TSIndexSignature|MetaProperty|(?:Break|Continue)Statement)$/.test(
      node.type,
    )
  )
    return [];
  if (node.type === "LabeledStatement") return [node.body];
  if (node.type === "TSEnumMember") return node.initializer ? [node.initializer] : [];
  if (node.type === "ExportSpecifier") return [node.local];
  if (node.type === "MemberExpression" && !node.computed) return [node.object];
  if (!("key" in node) || ("computed" in node && node.computed)) return childrenOf(node);
  return "value" in node && node.value ? [node.value] : [];
}
