import type * as ES from "@oxc-project/types";
import { childrenOf, isFunction, keyName, unwrap } from "../syntax.js";
import { evaluateCall } from "./calls.js";
import { bindPattern } from "./statements.js";
import type { Tracer } from "./tracer.js";
import { NOTHING, OPAQUE, arrayOf, union, type Locals, type Value } from "./values.js";

const COMPARES_IDENTITY = new Set(["===", "!==", "instanceof"]);
const LOOKS_ONLY = new Set(["!", "typeof"]);

/** What an expression may evaluate to. Its result is not read until something is done with it. */
export function evaluate(tracer: Tracer, expression: ES.Node, scope: Locals): Value {
  tracer.step();
  const node = unwrap(expression as ES.Expression) as ES.Node;
  const valueOf = (child: ES.Node): Value => evaluate(tracer, child, scope);
  const tested = (child: ES.Node): Value => {
    const value = valueOf(child);
    tracer.touch(value);
    return value;
  };
  if (isFunction(node)) return [{ kind: "function", node, scope }];

  switch (node.type) {
    case "Literal":
      return NOTHING;
    case "Identifier":
      return tracer.lookUp(node as ES.IdentifierReference, scope);
    case "ThisExpression":
      return scope.get("this") ?? OPAQUE;
    case "MemberExpression":
      return evaluateMember(tracer, node, valueOf(node.object), scope);
    case "CallExpression":
      return evaluateCall(tracer, node, scope);
    case "ArrayExpression":
      return arrayOf(union(...node.elements.map((item) => (item ? valueOf(item) : NOTHING))));
    case "SpreadElement":
      return tracer.items(valueOf(node.argument));
    case "ObjectExpression":
      return evaluateObject(tracer, node, scope);
    case "LogicalExpression":
      return union(tested(node.left), valueOf(node.right));
    case "ConditionalExpression":
      tested(node.test);
      return union(valueOf(node.consequent), valueOf(node.alternate));
    case "SequenceExpression":
      return node.expressions.map(valueOf).at(-1)!;
    case "AwaitExpression":
      return tested(node.argument);
    case "AssignmentExpression": {
      const previous = node.operator === "=" ? NOTHING : tested(node.left);
      const value = valueOf(node.right);
      if (!/^(?:&&|\|\||\?\?)?=$/.test(node.operator)) tracer.escape(union(previous, value));
      else bindPattern(tracer, node.left, value, scope);
      return union(previous, value);
    }
    case "UnaryExpression":
      if (LOOKS_ONLY.has(node.operator)) tested(node.argument);
      else if (node.operator === "void" || node.operator === "delete") valueOf(node.argument);
      else tracer.escape(valueOf(node.argument));
      return NOTHING;
    case "BinaryExpression":
      evaluateOperands(tracer, node, valueOf(node.left), valueOf(node.right));
      return NOTHING;
    case "ClassDeclaration":
    case "ClassExpression":
      for (const member of node.body.body) if ("value" in member && member.value) tracer.escape(valueOf(member.value));
      return OPAQUE;
    default:
      for (const child of childrenOf(node)) tracer.escape(valueOf(child));
      return OPAQUE;
  }
}

export function evaluateMember(tracer: Tracer, node: ES.MemberExpression, object: Value, scope: Locals): Value {
  const key = keyName(node);
  if (key !== undefined) return tracer.member(object, key);
  tracer.escape(evaluate(tracer, node.property, scope));
  return tracer.anyField(object);
}

/** Gives a value to a variable or a member that already exists. */
export function assign(tracer: Tracer, target: ES.Node, value: Value, scope: Locals): void {
  const node = unwrap(target as ES.Expression);
  if (node.type === "MemberExpression") {
    const object = evaluate(tracer, node.object, scope);
    const places = evaluateMember(tracer, node, object, scope);
    const isInData = object.every(({ kind }) => kind === "data" || (kind === "this" && keyName(node) === "data"));
    // What an object of the code's own holds is not followed any further.
    if (!isInData) tracer.escape(value);
    tracer.store(value, places);
  } else if (node.type === "Identifier" && tracer.isTemplateName(node)) {
    tracer.store(value, tracer.lookUp(node, scope));
  } else {
    // Code that has already been followed may read the variable again.
    tracer.escape(value);
    if (node.type === "Identifier") scope.ownerOf(node.name)?.add(node.name, value);
  }
}

function evaluateOperands(
  tracer: Tracer,
  node: ES.BinaryExpression | ES.PrivateInExpression,
  left: Value,
  right: Value,
): void {
  const comparesWithNothing = [node.left, node.right].some(
    (side) =>
      (side.type === "Literal" && side.value === null) || (side.type === "Identifier" && side.name === "undefined"),
  );
  if (COMPARES_IDENTITY.has(node.operator) || comparesWithNothing) tracer.touch(union(left, right));
  else if (node.operator !== "in") tracer.escape(union(left, right));
  else {
    tracer.escape(left);
    tracer.listKeys(right);
    if (node.left.type === "Literal") tracer.touch(tracer.member(right, `${node.left.value}`));
  }
}

function evaluateObject(tracer: Tracer, node: ES.ObjectExpression, scope: Locals): Value {
  const fields = new Map<string, Value>();
  let [spreads, others] = [NOTHING, NOTHING];
  for (const property of node.properties) {
    if (property.type === "SpreadElement") {
      spreads = union(spreads, tracer.copy(evaluate(tracer, property.argument, scope)));
      continue;
    }
    const key = keyName(property);
    const value = evaluate(tracer, property.value, scope);
    if (key === undefined) tracer.escape(evaluate(tracer, property.key, scope));
    if (property.kind !== "init" || property.method) tracer.escape(value);
    if (key === undefined) others = union(others, value);
    else fields.set(key, value);
  }
  return [{ kind: "object", fields, spreads, others }];
}
