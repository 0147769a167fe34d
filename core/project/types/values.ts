import type * as ES from "@oxc-project/types";
import type { DataType, Field } from "../data-type.js";
import type { Binding } from "../names.js";
import { qualifiedName } from "../scope.js";
import { contextOf, type Context, type Evaluator } from "./context.js";
import { UNKNOWN } from "./graph.js";
import { indexedAccess } from "./operators.js";
import { literalOf, literalType, union, widen } from "./union.js";

/** The type of a simple initialiser. Where `exact`, as under `as const`, literals keep their values. */
export function typeOfExpression(evaluator: Evaluator, node: ES.Node, context: Context, exact: boolean): DataType {
  const type = evaluator.graph.step(() => infer(evaluator, node, context, exact));
  return exact ? type : widen(type);
}

/** `typeof a.b.c`. */
export function typeOfValue(evaluator: Evaluator, [first, ...path]: string[], context: Context): DataType {
  const { names } = evaluator;
  let target = first === undefined ? undefined : names.find(context.scope, first, "type");
  while (target?.kind === "namespace" && path.length > 0) target = names.findMember(target, path.splice(0, 1));
  if (target?.kind !== "binding") return UNKNOWN;
  return path.reduce((owner, name) => indexedAccess(owner, literalType(name)), typeOfBinding(evaluator, target));
}

/** An enum's members in order. A computed value is just a number. */
export function enumMembers(evaluator: Evaluator, binding: Binding): Map<string, DataType> {
  const { scope, declarations } = binding;
  const members = new Map<string, DataType>();
  for (const { node } of declarations) {
    if (node.type !== "TSEnumDeclaration") continue;
    let next: number | undefined = node.declare && !node.const ? undefined : 0;
    for (const { id, initializer } of node.body.members) {
      const type: DataType = initializer ? enumValue(evaluator, initializer, binding, members) : literalType(next);
      const name = id.type === "Identifier" ? id.name : literalOf(infer(evaluator, id, contextOf(scope), true));
      members.set(String(name), type.kind === "unknown" && !initializer ? { kind: "number" } : type);
      next = type.kind === "number" && type.literal !== undefined ? type.literal + 1 : undefined;
    }
  }
  return members;
}

function enumValue(evaluator: Evaluator, value: ES.Node, owner: Binding, earlier: Map<string, DataType>): DataType {
  if (value.type === "BinaryExpression" && value.operator !== "+") return { kind: "number" };
  const path = qualifiedName(value);
  if (path[0] === owner.name) return earlier.get(path[1]) ?? UNKNOWN;
  return earlier.get(path.join(".")) ?? typeOfExpression(evaluator, value, contextOf(owner.scope), true);
}

function typeOfBinding(evaluator: Evaluator, binding: Binding): DataType {
  const context = contextOf(binding.scope);
  for (const { node } of binding.declarations) {
    if (node.type === "FunctionDeclaration" || node.type === "TSDeclareFunction") return { kind: "function" };
    if (node.type === "TSEnumDeclaration") {
      const members = [...enumMembers(evaluator, binding)];
      const { graph } = evaluator;
      return graph.object(new Map(members.map(([name, type]) => [name, graph.field(() => type, false)])));
    }
    if (node.type !== "VariableDeclarator" || node.id.type !== "Identifier") continue;
    const annotation = node.id.typeAnnotation as ES.TSTypeAnnotation | null | undefined;
    if (annotation) return evaluator.evaluate(annotation.typeAnnotation, context);
    if (node.init) return typeOfExpression(evaluator, node.init, context, node.init.type === "Literal");
  }
  return UNKNOWN;
}

function infer(evaluator: Evaluator, node: ES.Node, context: Context, exact: boolean): DataType {
  switch (node.type) {
    case "Literal":
      return node.value === null && (!exact || "regex" in node) ? UNKNOWN : literalType(node.value);
    case "TemplateLiteral":
      return node.expressions.length > 0 ? { kind: "string" } : literalType(node.quasis[0].value.cooked);
    case "UnaryExpression": {
      const operand = node.operator === "-" && node.argument.type === "Literal" ? node.argument.value : undefined;
      return typeof operand === "number" || typeof operand === "bigint" ? literalType(-operand) : UNKNOWN;
    }
    case "Identifier":
    case "MemberExpression":
      return typeOfValue(evaluator, qualifiedName(node), context);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return { kind: "function" };
    case "NewExpression":
      return evaluator.reference(node.callee, node.typeArguments, context);
    case "ParenthesizedExpression":
    case "TSSatisfiesExpression":
      return typeOfExpression(evaluator, node.expression, context, exact);
    case "TSAsExpression":
    case "TSTypeAssertion": {
      const type = node.typeAnnotation;
      const isConst = type.type === "TSTypeReference" && qualifiedName(type.typeName)[0] === "const";
      return isConst ? typeOfExpression(evaluator, node.expression, context, true) : evaluator.evaluate(type, context);
    }
    case "ArrayExpression":
      return inferArray(evaluator, node, context, exact);
    case "ObjectExpression":
      return inferObject(evaluator, node, context, exact);
    default:
      return UNKNOWN;
  }
}

function inferArray(evaluator: Evaluator, node: ES.ArrayExpression, context: Context, exact: boolean): DataType {
  const elements = node.elements.map((element) => {
    return () => (element ? typeOfExpression(evaluator, element, context, exact) : UNKNOWN);
  });
  if (exact && node.elements.every((each) => each?.type !== "SpreadElement")) return evaluator.graph.tuple(elements);
  return evaluator.graph.list("array", () => union(elements.map((element) => element())));
}

function inferObject(evaluator: Evaluator, node: ES.ObjectExpression, context: Context, exact: boolean): DataType {
  const fields = new Map<string, Field>();
  for (const property of node.properties) {
    if (property.type === "SpreadElement" || property.computed || property.kind !== "init") return UNKNOWN;
    const { key, value } = property;
    const name = key.type === "Literal" ? String(key.value) : qualifiedName(key)[0];
    fields.set(
      name,
      evaluator.graph.field(() => typeOfExpression(evaluator, value, context, exact), false),
    );
  }
  return fields.size > 0 ? evaluator.graph.object(fields) : UNKNOWN;
}
