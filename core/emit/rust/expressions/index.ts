import type * as ES from "@oxc-project/types";
import { keyName, unwrap } from "../../../analyze/syntax.js";
import * as problems from "../../../diagnostics/rust.js";
import { isNullish } from "../types/type.js";
import { functionCall, methodCall } from "./calls.js";
import { select, shallowCases } from "./cases.js";
import { newDate } from "./globals.js";
import { arrayLiteral } from "./lists.js";
import { element, member } from "./members.js";
import { globalName, namedValue } from "./names.js";
import { objectLiteral } from "./objects.js";
import { binary, concatenate, logical, unary } from "./operators.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { NULL, UNDEFINED, bind, constant, truthiness } from "./values.js";

const MOST_STEPS = 20_000;

/** Throws `Untranslatable` for whatever could give another result in Rust than in JavaScript. */
export function translate(expression: ES.Expression, scope: Surroundings): Expression {
  const node = unwrap(expression);
  if (++scope.crate.steps > MOST_STEPS)
    refuse(scope, node, problems.noRustMeaning("An expression that expands this far"));
  switch (node.type) {
    case "Literal":
      return literal(node, scope);
    case "TemplateLiteral": {
      const pieces = node.quasis.flatMap(({ value }, index) => {
        const hole = node.expressions[index];
        return hole ? [value.cooked!, translate(hole, scope)] : value.cooked!;
      });
      return concatenate(pieces, node, scope);
    }
    case "ChainExpression":
      return chain(node.expression, scope, (value) => value);
    case "Identifier":
    case "MemberExpression":
    case "CallExpression":
      return chain(node, scope, (value) => value);
    case "UnaryExpression":
      return unary(node, scope);
    case "BinaryExpression":
      return binary(node, scope);
    case "LogicalExpression":
      return logical(node, scope);
    case "ConditionalExpression":
      return select(
        condition(node.test, scope),
        translate(node.consequent, scope),
        translate(node.alternate, scope),
        scope,
      );
    case "SequenceExpression":
      return node.expressions
        .map((each) => translate(each, scope))
        .reduce((earlier, next) => bind(earlier, scope, () => next));
    case "ArrayExpression":
      return arrayLiteral(node, scope);
    case "ObjectExpression":
      return objectLiteral(node, scope);
    case "NewExpression":
      if (globalName(node.callee, scope) === "Date") return newDate(node, scope);
      return refuse(scope, node, problems.noRustMeaning("Making an object with `new`"));
    default: {
      const words = node.type.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
      return refuse(
        scope,
        node,
        problems.noRustMeaning(node.type === "ThisExpression" ? "`this` as a value" : `This ${words}`),
      );
    }
  }
}

/** Code that gives the expression's truthiness, as a `bool`. */
export function condition(expression: ES.Expression, scope: Surroundings): string {
  const node = unwrap(expression);
  if (node.type !== "LogicalExpression" || node.operator === "??") return truthiness(translate(node, scope), scope);
  return `(${condition(node.left, scope)} ${node.operator} ${condition(node.right, scope)})`;
}

/** `rest` is what follows in the chain, all of which a `?.` skips. */
function chain(node: ES.Expression, scope: Surroundings, rest: (value: Expression) => Expression): Expression {
  if (node.type === "TSNonNullExpression") return chain(node.expression, scope, rest);
  if (node.type !== "Identifier" && node.type !== "MemberExpression" && node.type !== "CallExpression")
    return rest(translate(node, scope));
  const whole = node.type === "CallExpression" ? functionCall(node, scope) : namedValue(node, scope);
  if (whole) return rest(whole);
  const access = (node.type === "CallExpression" ? unwrap(node.callee) : node) as ES.MemberExpression;
  const name = access.computed && access.property.type !== "Literal" ? undefined : keyName(access);
  const step = (owner: Expression): Expression => {
    if (node.type === "CallExpression") {
      return methodCall(owner, name ?? refuse(scope, access, problems.noRustMeaning("A computed method")), node, scope);
    }
    if (name !== undefined) return member(owner, name, access.property, scope);
    return element(owner, translate(access.property as ES.Expression, scope), access.property, scope);
  };
  return chain(access.object, scope, (owner) =>
    access.optional
      ? shallowCases(owner, scope, (found) => (isNullish(found.type) ? UNDEFINED : rest(step(found))))
      : rest(step(owner)),
  );
}

function literal(node: Extract<ES.Expression, { type: "Literal" }>, scope: Surroundings): Expression {
  const { value } = node;
  if ("regex" in node) refuse(scope, node, problems.noRustMeaning("A regular expression"));
  if (typeof value !== "bigint") return value === null ? NULL : constant(value as string | number | boolean);
  if (BigInt.asIntN(128, value) !== value) refuse(scope, node, problems.noRustMeaning("A bigint beyond 128 bits"));
  return { code: `${value}_i128`, type: { kind: "bigint" } };
}
