import * as problems from "../../../diagnostics/rust.js";
import type { Span } from "../../../parse/ast.js";
import { stringLiteral } from "../syntax.js";
import { A_FUNCTION } from "../types/definitions.js";
import { STRING, isNullish, type Type } from "../types/type.js";
import { cases, match } from "./cases.js";
import { concatenate } from "./operators.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { UNDEFINED, bind, boolean, constant, failure, isAlways, load, number, toNumber, toValue } from "./values.js";

const PROTOTYPES: Partial<Record<Type["kind"], object>> = {
  string: String.prototype,
  number: Number.prototype,
  boolean: Boolean.prototype,
  bigint: BigInt.prototype,
  date: Date.prototype,
  list: Array.prototype,
  tuple: Array.prototype,
  map: Map.prototype,
  set: Set.prototype,
  function: Function.prototype,
};

/** Whether JavaScript gives every value of the type a member of this name. */
export function isBuiltIn({ kind }: Type, name: string): boolean {
  return name in (PROTOTYPES[kind] ?? Object.prototype);
}

export function missing(type: Type, name: string): Expression {
  return failure(`Cannot read ${name} of ${type.kind}. Guard it with #if or ?. in the template.`);
}

/** `owner.name` */
export function member(owner: Expression, name: string, at: Span, scope: Surroundings): Expression {
  return cases(owner, scope, (found) => memberOfLeaf(found, name, at, scope));
}

function memberOfLeaf(owner: Expression, name: string, at: Span, scope: Surroundings): Expression {
  const { code, type } = owner;
  const index = /^(0|[1-9]\d*)$/.test(name) ? Number(name) : undefined;
  if (isNullish(type)) return missing(type, name);
  if (type.kind === "struct") {
    const field = type.fields.get(name);
    if (field) return load(field.type, `${owner.place ?? code}.${field.name}`, field.isBoxed);
    const reason = type.omitted.get(name) ?? (type.isOpen ? "not a declared field" : undefined);
    if (reason && reason !== A_FUNCTION) refuse(scope, at, problems.noRustType(name, reason));
  } else if (type.kind === "object" && type.fields.has(name)) {
    return { code: `${code}.${[...type.fields.keys()].indexOf(name)}`, type: type.fields.get(name)!.type };
  } else if (type.kind === "record") return elementOfLeaf(owner, constant(name), at, scope);
  else if (type.kind === "tuple") {
    if (name === "length") return constant(type.elements.length);
    const element = type.elements[index ?? -1];
    if (element) return type.isStored ? load(element, `${code}.${index}`) : { code: `${code}.${index}`, type: element };
  } else if (type.kind === "list" || type.kind === "string") {
    if (name === "length")
      return number(type.kind === "list" ? `(${code}.len() as f64)` : `prism::string::length(${code})`);
    if (index !== undefined) return elementOfLeaf(owner, constant(index), at, scope);
  } else if (name === "size" && (type.kind === "map" || type.kind === "set")) return number(`(${code}.0.len() as f64)`);
  if (isBuiltIn(type, name)) refuse(scope, at, problems.noRustMeaning(`\`${name}\` as a value`));
  return UNDEFINED;
}

/** `owner[key]` */
export function element(owner: Expression, key: Expression, at: Span, scope: Surroundings): Expression {
  return bind(key, scope, (bound) => cases(owner, scope, (found) => elementOfLeaf(found, bound, at, scope)));
}

function elementOfLeaf(owner: Expression, key: Expression, at: Span, scope: Surroundings): Expression {
  const { code, type } = owner;
  if (isNullish(type)) return missing(type, "an item");
  if (type.kind === "list" || type.kind === "string") {
    return cases(key, scope, (index) => {
      if (isNullish(index.type)) return UNDEFINED;
      if (!isAlways(index, "number")) refuse(scope, at, problems.noRustMeaning("An index that is not a number"));
      if (type.kind !== "list") return optionalString(`prism::string::unit(${code}, ${index.code})`, scope);
      return lookUp(`prism::data::item(${code}, ${toNumber(index, scope)})`, type.element, type.isStored, scope);
    });
  }
  const name = key.type.kind === "string" ? key.code : concatenate([key], at, scope).code;
  if (type.kind === "record") return lookUp(`${code}.get(${name})`, type.element, true, scope);
  if (type.kind !== "tuple" && !("fields" in type))
    refuse(scope, at, problems.noRustMeaning(`A computed member of a ${type.kind}`));
  return bind(owner, scope, (bound) => {
    const arms = declaredKeys(type, at, scope).map((each): [string, Expression] => [
      stringLiteral(each),
      member(bound, each, at, scope),
    ]);
    return match(name, [...arms, ["_", UNDEFINED]], scope);
  });
}

/** All of an object's keys, for code that depends on there being no others. */
export function declaredKeys(type: Type, at: Span, scope: Surroundings): string[] {
  if (type.kind === "struct") {
    for (const [name, reason] of type.omitted)
      if (reason !== A_FUNCTION) refuse(scope, at, problems.noRustType(name, reason));
    if (type.isOpen)
      refuse(
        scope,
        at,
        problems.noRustType(type.name, "a type with both fields and an index signature or unresolved base"),
      );
  }
  // Through an object, which puts integer keys first.
  if ("fields" in type) return Object.keys(Object.fromEntries<unknown>(type.fields));
  return type.kind === "tuple" ? Object.keys(type.elements) : [];
}

/** From code that gives an `Option` of a reference to an element. */
export function lookUp(code: string, type: Type, isStored: boolean, scope: Surroundings): Expression {
  if (type.kind === "never") return UNDEFINED;
  const name = scope.temporaries.variable("item");
  const found = isStored ? load(type, `(*${name})`) : { code: `(*${name})`, type };
  return match(
    code,
    [
      [`Some(${name})`, found],
      ["None", UNDEFINED],
    ],
    scope,
  );
}

/** From code that gives an `Option<String>`. */
export function optionalString(code: string, scope: Surroundings): Expression {
  return {
    code: `${scope.temporaries.keep(code)}.as_deref()`,
    type: { kind: "optional", inner: STRING, absent: "undefined" },
  };
}

/** `key in owner` */
export function hasKey(owner: Expression, key: Expression, at: Span, scope: Surroundings): Expression {
  return bind(concatenate([key], at, scope), scope, (name) =>
    cases(owner, scope, (found) => {
      if (isNullish(found.type) || found.type.kind === "string" || found.type.kind === "number")
        return missing(found.type, "a key");
      if (found.type.kind !== "record" && !("fields" in found.type))
        refuse(scope, at, problems.noRustMeaning("`in` on anything but an object"));
      declaredKeys(found.type, at, scope);
      return boolean(`${toValue(found, scope)}.has_key(${name.code})`);
    }),
  );
}
