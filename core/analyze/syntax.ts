import type * as ES from "@oxc-project/types";
import { visitorKeys } from "prism-sfc/internal/engines";

/** The expression inside type assertions and an optional chain's wrapper. */
export function unwrap(node: ES.Expression): ES.Expression {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "ChainExpression":
    case "ParenthesizedExpression":
      return unwrap(node.expression);
    default:
      return node;
  }
}

export function staticString(node: ES.Node): string | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  return node.type === "TemplateLiteral" && !node.expressions.length
    ? (node.quasis[0].value.cooked ?? undefined)
    : undefined;
}

/** The name of a property, a class member or an accessed member, unless it has to be computed. */
export function keyName(node: { computed?: boolean; key: ES.Node } | ES.MemberExpression): string | undefined {
  const key = "key" in node ? node.key : node.property;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  if (key.type === "Identifier") return node.computed ? undefined : key.name;
  return key.type === "Literal" && typeof key.value === "number" ? `${key.value}` : staticString(key);
}

/** The name of a variable, or the last name in a member. */
export function nameOf(expression: ES.Node): string | undefined {
  const node = unwrap(expression as ES.Expression) as ES.Node;
  if (node.type === "Identifier") return node.name;
  return node.type === "MemberExpression" || "key" in node ? keyName(node) : undefined;
}

const TYPE_KEYS = new Set([
  "typeAnnotation",
  "typeParameters",
  "typeArguments",
  "superTypeArguments",
  "returnType",
  "implements",
]);

const CODE_KEYS = new Map(
  Object.entries(visitorKeys).map(([type, keys]) => [type, keys.filter((key) => !TYPE_KEYS.has(key))]),
);

/** Visits the nodes directly inside a node, types aside. */
export function forEachChild<Given>(node: ES.Node, visit: (child: ES.Node, given: Given) => void, given: Given): void {
  for (const key of CODE_KEYS.get(node.type) ?? []) {
    const value = (node as unknown as Record<string, ES.Node | (ES.Node | null)[] | null>)[key];
    if (Array.isArray(value)) {
      for (const child of value) if (child) visit(child, given);
    } else if (value) visit(value, given);
  }
}

export function childrenOf(node: ES.Node): ES.Node[] {
  const children: ES.Node[] = [];
  forEachChild(node, (child) => children.push(child), undefined);
  return children;
}

/** Visits a node and all inside it, but nothing below a node for which `visit` gives false. */
export function walk(node: ES.Node, visit: (node: ES.Node) => boolean | void): void {
  if (visit(node) !== false) forEachChild(node, walk, visit);
}

/** Whether the node, or any inside it, passes the test. */
export function someNode(root: ES.Node, test: (node: ES.Node) => boolean): boolean {
  let isFound = false;
  walk(root, (node) => !(isFound ||= test(node)));
  return isFound;
}

/** The names that a pattern declares. */
export function namesIn(pattern: ES.Node | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((property) =>
        namesIn(property.type === "Property" ? property.value : property),
      );
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    case "TSParameterProperty":
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}

/** The names of the values that a statement declares in its block. */
export function declaredBy(statement: ES.Node | null | undefined): string[] {
  if (!statement || ("declare" in statement && statement.declare)) return [];
  switch (statement.type) {
    case "VariableDeclaration":
      return statement.declarations.flatMap(({ id }) => namesIn(id));
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
    case "TSImportEqualsDeclaration":
      return namesIn(statement.id);
    case "ImportDeclaration":
      if (statement.importKind === "type") return [];
      return statement.specifiers.flatMap((part) =>
        "importKind" in part && part.importKind === "type" ? [] : part.local.name,
      );
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return declaredBy(statement.declaration);
    default:
      return [];
  }
}

export function isFunction(node: ES.Node): node is ES.Function | ES.ArrowFunctionExpression {
  return (
    node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression" || node.type === "FunctionDeclaration"
  );
}

/** Static text and holes in turn, starting and ending with text, where an expression only joins them. */
export function asPattern(expression: ES.Expression): { texts: string[]; holes: ES.Expression[] } | undefined {
  const node = unwrap(expression);
  if (node.type === "TemplateLiteral") {
    return { texts: node.quasis.map(({ value }) => value.cooked ?? ""), holes: node.expressions };
  }
  const text = staticString(node);
  if (text !== undefined) return { texts: [text], holes: [] };
  if (node.type !== "BinaryExpression" || node.operator !== "+") return undefined;
  const sides = [node.left, node.right];
  const patterns = sides.map(asPattern);
  // With no string on either side, it may be a sum.
  if (!patterns[0] && !patterns[1]) return undefined;
  const [left, right] = patterns.map((pattern, side) => pattern ?? { texts: ["", ""], holes: [sides[side]] });
  const texts = [...left.texts.slice(0, -1), left.texts.at(-1) + right.texts[0], ...right.texts.slice(1)];
  return { texts, holes: [...left.holes, ...right.holes] };
}

/** Whether evaluating it gives the same value each time and on each side. */
export function isConstant(expression: ES.Expression): boolean {
  const node = unwrap(expression);
  if (node.type === "Literal" || staticString(node) !== undefined) return true;
  if (node.type === "UnaryExpression") return isConstant(node.argument);
  if (node.type === "ArrayExpression")
    return node.elements.every((item) => item && item.type !== "SpreadElement" && isConstant(item));
  if (node.type !== "ObjectExpression") return isFunction(node);
  return node.properties.every(
    (property) => property.type === "Property" && !property.computed && isConstant(property.value),
  );
}

/** The fields of an object literal that have a fixed name. */
export function literalFields(expression: ES.Expression | undefined): Map<string, ES.Expression> {
  const node = expression && unwrap(expression);
  const fields = new Map<string, ES.Expression>();
  for (const property of node?.type === "ObjectExpression" ? node.properties : []) {
    const name = property.type === "Property" ? keyName(property) : undefined;
    if (name !== undefined) fields.set(name, (property as ES.ObjectProperty).value);
  }
  return fields;
}
