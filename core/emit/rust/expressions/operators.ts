import type * as ES from "@oxc-project/types";
import * as problems from "../../../diagnostics/rust.js";
import type { Span } from "../../../parse/ast.js";
import { stringLiteral } from "../syntax.js";
import { isNullish, isPrimitive, leavesOf, partsOf, type Type } from "../types/type.js";
import { cases, orElse, select, shallowCases } from "./cases.js";
import { condition, translate } from "./index.js";
import { hasKey } from "./members.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import {
  UNDEFINED,
  bind,
  boolean,
  failure,
  isAlways,
  number,
  ownedString,
  string,
  toNumber,
  toValue,
  truthiness,
} from "./values.js";

const ORDERINGS: Record<string, string> = { "<": "is_lt", "<=": "is_le", ">": "is_gt", ">=": "is_ge" };

export function unary(node: ES.UnaryExpression, scope: Surroundings): Expression {
  if (node.operator === "!") return boolean(`(!${condition(node.argument, scope)})`);
  if (node.operator === "delete") refuse(scope, node, problems.noRustMeaning("`delete`"));
  const value = translate(node.argument, scope);
  if (node.operator === "void") return UNDEFINED;
  if (node.operator === "typeof") return string(`${toValue(value, scope)}.type_of()`);
  const operand = numeric(value, node.argument, scope);
  if (node.operator === "~") return number(`f64::from(!prism::number::to_int32(${operand}))`);
  return number(node.operator === "-" ? `(-${operand})` : operand);
}

export function logical(node: ES.LogicalExpression, scope: Surroundings): Expression {
  const left = translate(node.left, scope);
  const right = (): Expression => translate(node.right, scope);
  if (node.operator === "??") return orElse(left, right, scope);
  return bind(left, scope, (value) => {
    const isAnd = node.operator === "&&";
    // An object is never falsy and null is never truthy, which narrows the result.
    const isRuledOut = (type: Type): boolean => (isAnd ? !leavesOf(type).some(isPrimitive) : isNullish(type));
    const kept = shallowCases(value, scope, (found) => (isRuledOut(found.type) ? failure("unreachable") : found));
    if (kept.type.kind === "never") return right();
    return select(truthiness(value, scope), isAnd ? right() : kept, isAnd ? kept : right(), scope);
  });
}

export function binary(node: ES.BinaryExpression | ES.PrivateInExpression, scope: Surroundings): Expression {
  const { operator } = node;
  if (node.left.type === "PrivateIdentifier" || operator === "instanceof" || operator === "**") {
    refuse(scope, node, problems.noRustMeaning(`\`${operator}\``));
  }
  const [left, right] = [translate(node.left, scope), translate(node.right, scope)];
  if (operator === "in") return hasKey(right, left, node, scope);
  if (operator === "+") return add(left, right, node, scope);
  if (/^[!=]=/.test(operator)) {
    const isLoose = operator.length === 2;
    if (isLoose && ![left, right].some(({ type }) => leavesOf(type).every(isNullish))) {
      for (const side of [left, right]) primitive(side, node, scope);
    }
    const test = equality(left, right, node, scope, isLoose ? "loosely_equals" : "equals");
    return boolean(operator[0] === "!" ? `(!${test})` : test);
  }
  if (operator in ORDERINGS) {
    const bigints = [left, right].filter(({ type }) => leavesOf(type).some(({ kind }) => kind === "bigint"));
    if (bigints.length < 2) for (const side of [left, right]) numeric(side, node, scope);
    return boolean(
      `${toValue(left, scope)}.compare(${toValue(right, scope)}).map_or(false, |order| order.${ORDERINGS[operator]}())`,
    );
  }
  const [a, b] = [numeric(left, node.left, scope), numeric(right, node.right, scope)];
  if ("-*/%".includes(operator)) return number(`(${a} ${operator} ${b})`);
  const [x, y] = [a, b].map((operand) => `prism::number::to_int32(${operand})`);
  if (operator === ">>>") return number(`f64::from((${x} as u32).wrapping_shr(${y} as u32))`);
  if (operator.length === 1) return number(`f64::from(${x} ${operator} ${y})`);
  return number(`f64::from(${x}.wrapping_sh${operator === "<<" ? "l" : "r"}(${y} as u32))`);
}

/** Refuses to compare two objects: Rust's data has no identities, so the answer would always be no. */
export function equality(
  left: Expression,
  right: Expression,
  at: Span,
  scope: Surroundings,
  method = "equals",
): string {
  checkComparable(left.type, right.type, at, scope);
  return `${toValue(left, scope)}.${method}(${toValue(right, scope)})`;
}

export function checkComparable(left: Type, right: Type, at: Span, scope: Surroundings): void {
  if (![left, right].some((type) => leavesOf(type).every(isPrimitive))) refuse(scope, at, problems.comparesObjects());
}

/** Code that gives the `f64` that JavaScript would turn the value into. */
export function numeric(value: Expression, at: Span, scope: Surroundings): string {
  const leaves = leavesOf(value.type);
  if (leaves.some(({ kind }) => kind === "bigint")) refuse(scope, at, problems.noRustMeaning("Arithmetic on a bigint"));
  if (leaves.some(({ kind }) => kind === "list" || kind === "tuple"))
    refuse(scope, at, problems.noRustMeaning("An array as a number"));
  return toNumber(value, scope);
}

function primitive(value: Expression, at: Span, scope: Surroundings): void {
  const isComparable = (type: Type): boolean => isPrimitive(type) && type.kind !== "bigint";
  if (!leavesOf(value.type).every(isComparable))
    refuse(scope, at, problems.noRustMeaning("`==` on an object or a bigint"));
}

function add(left: Expression, right: Expression, at: Span, scope: Surroundings): Expression {
  if (isAlways(left, "string") || isAlways(right, "string")) return concatenate([left, right], at, scope);
  const isNumeric = ({ type }: Expression): boolean =>
    leavesOf(type).every((leaf) => isPrimitive(leaf) && leaf.kind !== "string");
  if (isNumeric(left) && isNumeric(right))
    return number(`(${numeric(left, at, scope)} + ${numeric(right, at, scope)})`);
  const sum = (a: Expression, b: Expression): Expression =>
    isNumeric(a) && isNumeric(b) ? add(a, b, at, scope) : concatenate([a, b], at, scope);
  return bind(left, scope, (first) =>
    bind(right, scope, (second) => cases(first, scope, (a) => cases(second, scope, (b) => sum(a, b)))),
  );
}

/** Joins values as a template literal does. */
export function concatenate(pieces: (string | Expression)[], at: Span, scope: Surroundings): Expression {
  const parts = pieces.flatMap((piece) => (typeof piece === "string" ? piece || [] : (piece.parts ?? piece)));
  for (const part of parts) if (typeof part !== "string") checkWritable(part.type, at, scope);
  if (parts.every((part) => typeof part === "string")) return { ...string(stringLiteral(parts.join(""))), parts };
  const values = parts.map((part) =>
    typeof part === "string" ? `Value::from(${stringLiteral(part)})` : toValue(part, scope),
  );
  return { ...ownedString(`prism::string::concat(&[${values.join(", ")}])`, scope), parts };
}

/** `isShown` for a hole in the template, which writes a date in ISO form and not in the server's time zone. */
export function checkWritable(type: Type, at: Span, scope: Surroundings, isShown = false): void {
  const reached = new Set(leavesOf(type).filter(({ kind }) => !isShown || kind !== "date"));
  for (const leaf of reached) {
    if (leaf.kind === "date") refuse(scope, at, problems.localDate("A date inside a string"));
    if (leaf.kind === "map" || leaf.kind === "set" || leaf.kind === "function")
      refuse(scope, at, problems.noRustMeaning(`A ${leaf.kind} as text`));
    if (leaf.kind === "struct" && leaf.omitted.has("toString"))
      refuse(scope, at, problems.noRustMeaning("An object's own toString()"));
    if (leaf.kind === "list" || leaf.kind === "tuple")
      for (const inner of partsOf(leaf).flatMap(leavesOf)) reached.add(inner);
  }
}
