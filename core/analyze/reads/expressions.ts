import type * as ES from "@oxc-project/types";
import { childrenOf, isFunction, keyName, unwrap } from "../syntax.js";
import { construct } from "./built-ins.js";
import { argumentsOf, evaluateCall } from "./calls.js";
import { keysIn } from "./keys.js";
import type { Locals } from "./locals.js";
import { bindPattern, execute } from "./statements.js";
import type { Tracer } from "./tracer.js";
import { NOTHING, OPAQUE, PRIMITIVE, THIS, UNDEFINED, isPlain, literal, needsIn, union, unionOf } from "./values.js";
import type { Value } from "./values.js";

/** A member that is read or written, or a property of a pattern or an object. */
type Keyed = ES.MemberExpression | { computed: boolean; key: ES.Node };

/** What an expression may evaluate to. Its result is not read until something is done with it. */
export function evaluate(tracer: Tracer, expression: ES.Node, scope: Locals): Value {
  tracer.step();
  const value = evaluateNode(tracer, unwrap(expression as ES.Expression), scope);
  if (tracer.isOwn(scope)) tracer.at = expression;
  return value;
}

function evaluateNode(tracer: Tracer, node: ES.Node, scope: Locals): Value {
  const valueOf = (child: ES.Node): Value => evaluate(tracer, child, scope);
  const tested = (child: ES.Node): Value => {
    const value = valueOf(child);
    tracer.touch(value);
    return value;
  };
  if (isFunction(node)) return scope.once([node], (): Value => [{ kind: "function", node, scope }]);

  switch (node.type) {
    case "Literal":
      return "regex" in node || "bigint" in node ? PRIMITIVE : literal(node.value);
    case "TemplateLiteral":
      for (const hole of node.expressions) tracer.convert(valueOf(hole));
      return node.expressions.length ? PRIMITIVE : literal(node.quasis[0].value.cooked);
    case "Identifier":
      return node.name === "undefined" ? UNDEFINED : tracer.lookUp(node as ES.IdentifierReference, scope);
    case "ThisExpression":
      return thisIn(scope);
    case "MemberExpression":
      // What `super` has is the component's too.
      return readKey(tracer, node, node.object.type === "Super" ? thisIn(scope) : valueOf(node.object), scope);
    case "CallExpression":
      return evaluateCall(tracer, node, scope);
    case "NewExpression":
      return construct(tracer, valueOf(node.callee), argumentsOf(tracer, node, scope));
    case "ArrayExpression":
      return evaluateArray(tracer, node, scope);
    case "ObjectExpression":
      return evaluateObject(tracer, node, scope);
    case "LogicalExpression": {
      const left = tested(node.left);
      // Before `&&`, a value is the result only where it is falsy, and so has no fields.
      return union(node.operator === "&&" ? UNDEFINED : left, valueOf(node.right));
    }
    case "ConditionalExpression":
      tested(node.test);
      return union(valueOf(node.consequent), valueOf(node.alternate));
    case "SequenceExpression":
      return node.expressions.map(valueOf).at(-1)!;
    case "AwaitExpression":
      return tracer.awaited(valueOf(node.argument));
    case "AssignmentExpression":
      return evaluateAssignment(tracer, node, scope);
    case "UpdateExpression":
      tracer.convert(valueOf(node.argument));
      assignTo(tracer, node.argument, PRIMITIVE, scope);
      return PRIMITIVE;
    case "UnaryExpression":
      if (node.operator === "!" || node.operator === "typeof") tested(node.argument);
      else if (node.operator === "void" || node.operator === "delete") {
        const value = valueOf(node.argument);
        if (node.operator === "delete") tracer.noteDeletion?.(value);
      } else tracer.convert(valueOf(node.argument));
      return PRIMITIVE;
    case "BinaryExpression":
      evaluateOperands(tracer, node, scope);
      return PRIMITIVE;
    case "ClassDeclaration":
    case "ClassExpression":
      for (const member of node.body.body) {
        if (member.type === "StaticBlock")
          execute(
            tracer,
            member.body,
            scope.once([member], () => scope.inner()),
          );
        else if ("value" in member && member.value) tracer.escape(valueOf(member.value));
      }
      return OPAQUE;
    default:
      if (node.type === "TaggedTemplateExpression") tracer.lend(unionOf(node.quasi.expressions.map(valueOf)));
      return tracer.callUnknown({ node, scope, values: childrenOf(node).map(valueOf) });
  }
}

const thisIn = (scope: Locals): Value => scope.find("this")?.cell.get() ?? OPAQUE;

/** The keys that a member may have. Nothing for any key. */
export function keysOf(tracer: Tracer, node: Keyed, scope: Locals, object?: Value): string[] | undefined {
  const name = keyName(node);
  if (name !== undefined) return [name];
  const expression = "key" in node ? node.key : node.property;
  const key = evaluate(tracer, expression, scope);
  // Which key it is makes no difference here, and finding out may take reading a file.
  if (object?.every(isPlain)) return void tracer.convert(key);
  return keysIn(tracer, key, expression, scope);
}

export function readKey(tracer: Tracer, node: Keyed, object: Value, scope: Locals): Value {
  const keys = keysOf(tracer, node, scope, object);
  return keys ? unionOf(keys.map((key) => tracer.member(object, key))) : tracer.anyMember(object);
}

/** Gives a value to a variable or a member that already exists. */
export function assignTo(tracer: Tracer, target: ES.Node, value: Value, scope: Locals): void {
  const node = unwrap(target as ES.Expression);
  if (node.type === "MemberExpression") {
    const object = tracer.orUnknown(evaluate(tracer, node.object, scope));
    return tracer.assign(object, keysOf(tracer, node, scope, object), value);
  }
  if (node.type !== "Identifier") return tracer.escape(value);
  const meaning = tracer.code.names.meaningOf(node);
  if (meaning?.kind === "member") return tracer.assign(THIS, [node.name], value);
  if (meaning && meaning.kind !== "module") return tracer.store(value, tracer.orUnknown(tracer.lookUp(node, scope)));
  const cell = scope.find(node.name)?.cell ?? scope.topLevel.cellOf(node.name);
  if (cell) tracer.hold(cell, value);
  else tracer.lend(value);
}

function evaluateAssignment(tracer: Tracer, node: ES.AssignmentExpression, scope: Locals): Value {
  const previous = node.operator === "=" ? NOTHING : evaluate(tracer, node.left, scope);
  const value = evaluate(tracer, node.right, scope);
  const isArithmetic = !/^(?:&&|\|\||\?\?)?=$/.test(node.operator);
  if (isArithmetic) tracer.convert(union(previous, value));
  else tracer.touch(previous);
  bindPattern(tracer, node.left, isArithmetic ? PRIMITIVE : value, scope);
  return isArithmetic ? PRIMITIVE : union(previous, value);
}

function evaluateOperands(tracer: Tracer, node: ES.BinaryExpression | ES.PrivateInExpression, scope: Locals): void {
  const left = node.left.type === "PrivateIdentifier" ? PRIMITIVE : evaluate(tracer, node.left, scope);
  const right = evaluate(tracer, node.right, scope);
  const comparesWithNothing = [node.left, node.right].some(
    (side) =>
      (side.type === "Literal" && side.value === null) || (side.type === "Identifier" && side.name === "undefined"),
  );
  if (node.operator === "in") return testKey(tracer, right, left, node.left, scope);
  for (const need of node.operator === "instanceof" ? needsIn(left) : []) {
    if (right.some((possible) => possible.kind === "global" && possible.name !== "Date")) need.takeForObject();
    need.escapes = true;
    need.testsClass ||= right.some(({ kind }) => kind !== "global") || !right.length;
  }
  const both = union(left, right);
  if (node.operator === "instanceof" || comparesWithNothing) return tracer.touch(both);
  const hasLiteral = node.left.type === "Literal" || node.right.type === "Literal";
  if (/^[=!]==?$/.test(node.operator) && !hasLiteral) tracer.compare(both);
  if (/^[=!]==$/.test(node.operator)) tracer.touch(both);
  else tracer.convert(both);
}

/** As `key in object` does. */
export function testKey(tracer: Tracer, object: Value, key: Value, node?: ES.Node, scope?: Locals): void {
  const keys = object.every(isPlain) ? void tracer.convert(key) : keysIn(tracer, key, node, scope);
  if (keys) tracer.findKeys(object, keys);
  else tracer.listKeys(object);
}

function evaluateArray(tracer: Tracer, node: ES.ArrayExpression, scope: Locals): Value {
  const array = tracer.make({ node, scope }, "array");
  // Positions matter in a pair or a short tuple. In a long list they would only cost time.
  let isOrdered = node.elements.length <= 8;
  node.elements.forEach((element, index) => {
    if (!element) return;
    isOrdered &&= element.type !== "SpreadElement";
    const value =
      element.type === "SpreadElement"
        ? tracer.items(evaluate(tracer, element.argument, scope))
        : evaluate(tracer, element, scope);
    tracer.hold(isOrdered ? array.written(`${index}`) : array.others, value);
  });
  return [array];
}

function evaluateObject(tracer: Tracer, node: ES.ObjectExpression, scope: Locals): Value {
  const object = tracer.make({ node, scope }, "object");
  node.properties.forEach((property, index) => {
    if (property.type === "SpreadElement") {
      const source = tracer.copy(evaluate(tracer, property.argument, scope));
      const blanked = node.properties.slice(index + 1).flatMap(blankedKey);
      if (!blanked.length) return tracer.hold(object.spreads, source);
      const copy = tracer.make({ node: property, scope }, "object");
      copy.without = blanked;
      tracer.hold(copy.spreads, source);
      return object.spreads.add([copy]);
    }
    const value = evaluate(tracer, property.value, scope);
    const name = keyName(property);
    if (name === undefined) tracer.convert(evaluate(tracer, property.key, scope));
    if (name === "__proto__" && !property.shorthand) return tracer.hold(object.spreads, value);
    tracer.hold(name === undefined ? object.others : object.written(name), value);
    // An accessor runs where it seems that a field is only read or written.
    if (property.kind !== "init") tracer.escape([object]);
  });
  return [object];
}

/** The key of a field that is given as `undefined`, which hides what a spread before it has. */
function blankedKey(property: ES.ObjectPropertyKind): string[] {
  const isBlank =
    property.type === "Property" && property.value.type === "Identifier" && property.value.name === "undefined";
  return isBlank ? [keyName(property) ?? []].flat() : [];
}
