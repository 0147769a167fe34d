import type * as ES from "@oxc-project/types";
import { declaredBy, forEachChild, isFunction, namesIn, walk } from "./syntax.js";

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
  /** Where the last shorthand property starts. Its name is the next to be visited. */
  let shorthandAt = -1;

  const visit = (node: ES.Node, outer: Block, isAssigned = false): void => {
    switch (node.type) {
      case "Identifier":
      case "ThisExpression":
        if (!declares(outer, node.type === "Identifier" ? node.name : "this"))
          found.push({ node: node as FreeName["node"], isShorthand: node.start === shorthandAt, isAssigned });
        return;
      case "AssignmentExpression":
        visit(node.left, outer, true);
        return visit(node.right, outer);
      case "UpdateExpression":
        return visit(node.argument, outer, true);
      // A key, a label or a type is no variable.
      case "MemberExpression":
        visit(node.object, outer);
        return node.computed ? visit(node.property, outer) : undefined;
      case "LabeledStatement":
        return visit(node.body, outer);
      case "TSEnumMember":
        return node.initializer ? visit(node.initializer, outer) : undefined;
      case "ExportSpecifier":
        return visit(node.local, outer);
      case "TSInterfaceDeclaration":
      case "TSTypeAliasDeclaration":
      case "TSIndexSignature":
      case "MetaProperty":
      case "BreakStatement":
      case "ContinueStatement":
        return;
      default: {
        if ("key" in node && !("computed" in node && node.computed)) {
          if (node.type === "Property" && node.shorthand) shorthandAt = node.start;
          return "value" in node && node.value ? visit(node.value, outer) : undefined;
        }
        const names = namesDeclaredIn(node);
        forEachChild(node, visit, names.length ? { names, parent: outer } : outer);
      }
    }
  };

  const statements = nodes.filter((node) => !isExpression(node));
  const names = statements.length
    ? [...statements.flatMap(declaredBy), ...statements.flatMap(hoistedIn), ...declared]
    : declared;
  for (const node of nodes) visit(node, { names });
  return found;
}

const declares = ({ names, parent }: Block, name: string): boolean =>
  names.includes(name) || (!!parent && declares(parent, name));

const isExpression = ({ type }: ES.Node): boolean => type === "Identifier" || type.endsWith("Expression");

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
    return !isExpression(node) && !isFunction(node);
  });
  return names;
}
