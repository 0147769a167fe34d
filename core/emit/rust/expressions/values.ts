import { numberLiteral, stringLiteral } from "../syntax.js";
import { valueOfPlace } from "../types/print.js";
import { BOOLEAN, NEVER, NUMBER, STRING, isNullish, isPrimitive, leavesOf } from "../types/type.js";
import type { Type } from "../types/type.js";
import type { Expression, Surroundings } from "./scope.js";

export const UNDEFINED: Expression = { code: "()", type: { kind: "undefined" } };
export const NULL: Expression = { code: "prism::Null", type: { kind: "null" } };

export const string = (code: string): Expression => ({ code, type: STRING });
export const number = (code: string): Expression => ({ code, type: NUMBER });
export const boolean = (code: string): Expression => ({ code, type: BOOLEAN });

export function constant(value: string | number | boolean): Expression {
  if (typeof value === "string") return { ...string(stringLiteral(value)), parts: [value] };
  return typeof value === "number" ? number(numberLiteral(value)) : boolean(`${value}`);
}

/** Where JavaScript would throw. */
export function failure(message: string): Expression {
  return { code: `prism::fail(${stringLiteral(message)})`, type: NEVER };
}

/** From code that gives a `String`. */
export function ownedString(code: string, scope: Surroundings): Expression {
  return string(`${scope.temporaries.keep(code)}.as_str()`);
}

/** Borrows what is stored at a place. */
export function load(type: Type, place: string, isBoxed = false): Expression {
  if (type.kind === "optional") {
    return {
      type,
      code: `${place}.as_ref().map(|it| ${load(type.inner, "(*it)", isBoxed).code})`,
      place: isBoxed ? undefined : place,
    };
  }
  if (isBoxed) return load(type, `(*${place})`);
  if (type.kind === "string" || type.kind === "list") return { type, place, code: `(&${place}[..])` };
  if (type.kind === "date") return { type, place, code: `prism::Date::from_chrono(&${place})` };
  return { type, place, code: isPrimitive(type) ? place : `(&${place})` };
}

/** Evaluates a value once, however often `use` mentions it. */
export function bind(
  value: Expression,
  scope: Surroundings,
  use: (value: Expression) => Expression,
  hint?: string,
): Expression {
  if (value.type.kind === "never") return value;
  if (isCheap(value)) return use(value);
  const name = scope.temporaries.variable(hint);
  const { code, type } = use({ code: name, type: value.type });
  return type.kind === "never" ? { code, type } : { code: `({ let ${name} = ${value.code}; ${code} })`, type };
}

/** A variable, a field or a constant. */
export function isCheap({ code }: Expression): boolean {
  return /^(\(\)|[\w.#]+|\(&[\w.#]+(\[\.\.\])?\))$/.test(code);
}

/** Code that gives a `prism::Value`. */
export function toValue(value: Expression, scope: Surroundings): string {
  const { code, type } = value;
  if (value.place) return valueOfPlace(`&${value.place}`, type);
  if (isNullish(type)) return type.kind === "null" ? "Value::Null" : "Value::Undefined";
  if (type.kind === "never") return `Value::Boolean(${code})`;
  if (type.kind === "function") return code;
  if (type.kind === "enum") return `${code}.to_value()`;
  if (isPrimitive(type) || type.kind === "date") return `Value::from(${code})`;
  if (
    type.kind === "optional" &&
    (isPrimitive(type.inner) || type.inner.kind === "date") &&
    type.inner.kind !== "enum"
  ) {
    return `${code}.map_or(${toValue({ code: "", type: { kind: type.absent } }, scope)}, Value::from)`;
  }
  return valueOfPlace(`&*${scope.temporaries.keep(code)}`, type);
}

export function truthiness(value: Expression, scope: Surroundings): string {
  if (value.type.kind === "boolean") return value.code;
  return `${toValue(value, scope)}.is_truthy()`;
}

export function toNumber(value: Expression, scope: Surroundings): string {
  return value.type.kind === "number" ? value.code : `${toValue(value, scope)}.to_number()`;
}

export function isAlways({ type }: Expression, kind: Type["kind"]): boolean {
  return leavesOf(type).every((leaf) => leaf.kind === kind);
}
