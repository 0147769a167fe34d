import type * as ES from "@oxc-project/types";
import * as problems from "../../../diagnostics/rust.js";
import type { Span } from "../../../parse/ast.js";
import {
  NEVER,
  STRING,
  isPrimitive,
  leavesOf,
  mixesAbsences,
  tupleOf,
  type ListType,
  type Type,
} from "../types/type.js";
import { cases, widen } from "./cases.js";
import { translate } from "./index.js";
import { member } from "./members.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { bind, failure, load, number } from "./values.js";

export const EMPTY_LIST: Expression = {
  code: "(&[(); 0][..])",
  type: { kind: "list", element: NEVER, isStored: false },
};

export function elementOf({ type }: Expression): Type {
  return type.kind === "list" ? type.element : NEVER;
}

/** An item of the list, from a reference to it. */
export function itemAt({ type }: Expression, reference: string): Expression {
  const { element, isStored } = type as ListType;
  return isStored ? load(element, `(*${reference})`) : { code: `(*${reference})`, type: element };
}

/** From code that gives a `Vec` or an array. */
export function ownedList(code: string, element: Type, scope: Surroundings, isStored = false): Expression {
  return { code: `(&${scope.temporaries.keep(code)}[..])`, type: { kind: "list", element, isStored } };
}

export function sliceOf(list: Expression, start: string, end: string): Expression {
  return list.type.kind === "never"
    ? list
    : { code: `prism::data::slice(${list.code}, ${start}, ${end})`, type: list.type };
}

export function listOf(values: Expression[], scope: Surroundings): Expression {
  const element = scope.crate.views.join(values.map(({ type }) => type));
  if (element.kind === "never") return values[0] ?? EMPTY_LIST;
  return ownedList(`[${values.map((value) => widen(value, element, scope)).join(", ")}]`, element, scope);
}

export function pairOf(values: Expression[], at: Span, scope: Surroundings): Expression {
  const failed = values.find((value) => value.type.kind === "never");
  if (failed) return failed;
  const type: Type = { kind: "tuple", elements: values.map((value) => value.type), isStored: false };
  if (mixesAbsences(type))
    refuse(scope, at, problems.noRustMeaning("A pair with null in one place and undefined in another"));
  return { code: tupleOf(values.map(({ code }) => code)), type };
}

export function arrayLiteral(node: ES.ArrayExpression, scope: Surroundings): Expression {
  const elements = node.elements.map(
    (element) => element ?? refuse(scope, node, problems.noRustMeaning("An array with a gap")),
  );
  const values = elements.map((element) =>
    element.type === "SpreadElement"
      ? asList(translate(element.argument, scope), element, scope)
      : translate(element, scope),
  );
  if (elements.every(({ type }) => type !== "SpreadElement")) return listOf(values, scope);
  return joinLists(
    values.map((value, index) => (elements[index].type === "SpreadElement" ? value : listOf([value], scope))),
    scope,
  );
}

export function joinLists(lists: Expression[], scope: Surroundings): Expression {
  const filled = lists.filter((list) => elementOf(list).kind !== "never");
  const failed = lists.find(({ type }) => type.kind === "never");
  if (failed || filled.length < 2) return failed ?? filled[0] ?? EMPTY_LIST;
  const element = scope.crate.views.join(filled.map(elementOf));
  return ownedList(
    `[${filled.map((list) => widenItems(list, element, scope).code).join(", ")}].concat()`,
    element,
    scope,
  );
}

function widenItems(list: Expression, element: Type, scope: Surroundings): Expression {
  return mapList(list, scope, (item, _, inner) => ({ code: widen(item, element, inner), type: element }));
}

export type Visit = (item: Expression, index: Expression, scope: Surroundings) => Expression;

/** A `for` statement over a list, whose code must be cheap. `print` makes its body of what `visit` gives. */
export function loop(
  list: Expression,
  scope: Surroundings,
  visit: Visit,
  print: (result: Expression, reference: string, index: string) => string,
) {
  const [index, reference] = ["index", "item"].map((hint) => scope.temporaries.variable(hint));
  // What a round computes may be part of the result, so it is kept outside the loop.
  const inner = { ...scope, temporaries: scope.temporaries.nested(`${list.code}.len()`) };
  const result = visit(itemAt(list, reference), number(`(${index} as f64)`), inner);
  const body = print(result, reference, index);
  const head = `for (${index}, ${reference}) in ${list.code}.iter().enumerate()`;
  return { code: [...inner.temporaries.declare(body), `${head} { ${body} }`].join(" "), result };
}

export function mapList(given: Expression, scope: Surroundings, visit: Visit): Expression {
  if (elementOf(given).kind === "never") return given;
  return bind(
    given,
    scope,
    (list) => {
      const items = scope.temporaries.variable("items");
      const { code, result } = loop(list, scope, visit, (value) => `${items}.push(${value.code});`);
      const vector = `Vec::${result.type.kind === "never" ? "<()>::" : ""}with_capacity(${list.code}.len())`;
      return ownedList(`{ let mut ${items} = ${vector}; ${code} ${items} }`, result.type, scope);
    },
    "list",
  );
}

/** Anything iterable, as a value of a single list type. */
export function asList(value: Expression, at: Span, scope: Surroundings): Expression {
  const lists = cases(value, scope, (found) => leafAsList(found, at, scope));
  if (lists.type.kind !== "choice") return lists;
  const element = scope.crate.views.join(leavesOf(lists.type).map((type) => (type as ListType).element));
  return cases(lists, scope, (list) => widenItems(list, element, scope));
}

function leafAsList(value: Expression, at: Span, scope: Surroundings): Expression {
  const { code, type } = value;
  if (type.kind === "list") return value;
  if (type.kind === "string") return ownedList(`${code}.split_inclusive(|_| true).collect::<Vec<_>>()`, STRING, scope);
  if (type.kind === "tuple")
    return bind(value, scope, (tuple) =>
      listOf(
        type.elements.map((_, index) => member(tuple, `${index}`, at, scope)),
        scope,
      ),
    );
  if (type.kind !== "set" && type.kind !== "map")
    return failure(`${isPrimitive(type) ? `The value ${type.kind}` : "An object"} is not iterable.`);
  const element: Type =
    type.kind === "map" ? { kind: "tuple", elements: [type.key, type.value], isStored: true } : type.element;
  return { code: `(&${code}.0[..])`, type: { kind: "list", element, isStored: true } };
}

/** `value.entries()` */
export function entriesOf(value: Expression, at: Span, scope: Surroundings): Expression {
  return cases(value, scope, (found) => {
    const list = leafAsList(found, at, scope);
    if (found.type.kind === "map") return list;
    return mapList(list, scope, (item, index) => pairOf([found.type.kind === "set" ? item : index, item], at, scope));
  });
}
