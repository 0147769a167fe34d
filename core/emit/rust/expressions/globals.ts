import type * as ES from "@oxc-project/types";
import * as problems from "../../../diagnostics/rust.js";
import { DATE, NUMBER, isNullish, leavesOf, partsOf } from "../types/type.js";
import type { Call } from "./calls.js";
import { cases } from "./cases.js";
import { translate } from "./index.js";
import { asList, joinLists, listOf, mapList, ownedList, pairOf, EMPTY_LIST } from "./lists.js";
import { declaredKeys, member, missing, optionalString } from "./members.js";
import { fieldsOf } from "./objects.js";
import { concatenate, numeric } from "./operators.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import {
  UNDEFINED,
  bind,
  boolean,
  constant,
  load,
  number,
  ownedString,
  string,
  toValue,
  truthiness,
} from "./values.js";

type Global = (call: Call) => Expression;

export function globalConstant(name: string): Expression | undefined {
  if (name === "undefined") return UNDEFINED;
  if (name === "NaN" || name === "Infinity") return constant(Number(name));
  const [owner, key] = name.split(".");
  const value: unknown = key && (owner === "Math" || owner === "Number") && Reflect.get(globalThis[owner], key);
  return typeof value === "number" ? constant(value) : undefined;
}

/** Only those that IEEE 754 defines exactly. `pow`, `log` and the like differ in the last digit between libraries. */
const mathMethod =
  (name: string): Global =>
  (call) =>
    number(`${call.number(0)}.${name}()`);
const mathHelper =
  (name: string): Global =>
  (call) =>
    number(`prism::number::${name}(${call.number(0)})`);

const extreme =
  (name: string, start: number): Global =>
  ({ node, scope }) => {
    const step = (total: string, argument: ES.Argument): string => {
      if (argument.type !== "SpreadElement")
        return `prism::number::${name}(${total}, ${numeric(translate(argument, scope), argument, scope)})`;
      const list = asList(translate(argument.argument, scope), argument, scope);
      const numbers = mapList(list, scope, (item, _, inner) => number(numeric(item, argument, inner)));
      if (numbers.type.kind !== "list" || numbers.type.element.kind === "never") return total;
      return `${numbers.code}.iter().copied().fold(${total}, prism::number::${name})`;
    };
    return number(node.arguments.reduce(step, constant(start).code));
  };

const numberTest =
  (test: string): Global =>
  (call) =>
    boolean(`${toValue(call.value(0), call.scope)}.as_number().map_or(false, |number| ${test})`);

const encoder =
  (name: string): Global =>
  (call) =>
    ownedString(`prism::string::${name}(${call.string(0)})`, call.scope);

/** `Object.keys` and its kin. */
const listing =
  (pick: (key: Expression, value: Expression, call: Call) => Expression): Global =>
  (call) => {
    const { node, scope } = call;
    const ofObject = (object: Expression): Expression => {
      const { type } = object;
      if (isNullish(type)) return missing(type, "the keys");
      if (type.kind === "record") {
        const entries = ownedList(
          `prism::data::entries(${object.code})`,
          { kind: "tuple", elements: [], isStored: false },
          scope,
        );
        return mapList(entries, scope, ({ code }) =>
          pick(string(`${code}.0`), load(type.element, `(*${code}.1)`), call),
        );
      }
      const lists = [...fieldsOf(object, node, scope)].map(([key, { value, isOptional }]) => {
        const present = (found: Expression): Expression => listOf([pick(constant(key), found, call)], scope);
        if (!isOptional) return present(value);
        return asList(
          cases(value, scope, (found) => (found.type.kind === "undefined" ? EMPTY_LIST : present(found))),
          node,
          scope,
        );
      });
      return joinLists(lists, scope);
    };
    return cases(call.value(0), scope, (found) => bind(found, scope, ofObject));
  };

const arrayFrom: Global = (call) => {
  const { node, scope } = call;
  const source = cases(call.value(0), scope, (found) => {
    if (["number", "boolean", "bigint", "date"].includes(found.type.kind)) return EMPTY_LIST;
    if (!("fields" in found.type) && found.type.kind !== "record") return found;
    if (!("fields" in found.type) || [...found.type.fields.keys()].some((key) => /^\d/.test(key)))
      refuse(scope, node, problems.noRustMeaning("An object with items"));
    const length = numeric(member(found, "length", node, scope), node, scope);
    return mapList(ownedList(`prism::data::range(${length})`, NUMBER, scope), scope, () => UNDEFINED);
  });
  const list = asList(source, node, scope);
  if (node.arguments.length < 2) return list;
  const callback = call.callback(1);
  return mapList(list, scope, (item, index, inner) => callback([item, index], inner));
};

const stringify: Global = (call) => {
  const { node, scope } = call;
  const value = call.value(0);
  call.atMost(1);
  const inside = new Set([value.type]);
  for (const type of inside) {
    if (type.kind === "bigint") refuse(scope, node, problems.noRustMeaning("A bigint as JSON"));
    declaredKeys(type, node, scope);
    for (const part of partsOf(type)) inside.add(part);
  }
  return optionalString(`prism::json::stringify(${toValue(value, scope)})`, scope);
};

export const GLOBAL_FUNCTIONS: Record<string, Global> = {
  ...Object.fromEntries(["abs", "ceil", "floor", "sqrt", "trunc"].map((name) => [`Math.${name}`, mathMethod(name)])),
  "Math.round": mathHelper("round"),
  "Math.sign": mathHelper("sign"),
  "Math.max": extreme("max", -Infinity),
  "Math.min": extreme("min", Infinity),
  "Number.isFinite": numberTest("number.is_finite()"),
  "Number.isInteger": numberTest("number.fract() == 0.0"),
  "Number.isNaN": numberTest("number.is_nan()"),
  "Object.entries": listing((key, value, { node, scope }) => pairOf([key, value], node, scope)),
  "Object.keys": listing((key) => key),
  "Object.values": listing((_, value) => value),
  "Array.from": arrayFrom,
  "Array.isArray": (call) => boolean(`matches!(${toValue(call.value(0), call.scope)}, Value::Array(..))`),
  "JSON.stringify": stringify,
  Boolean: (call) => boolean(truthiness(call.value(0), call.scope)),
  Number: (call) => (call.count ? number(call.number(0)) : constant(0)),
  String: (call) => concatenate(call.count ? [call.value(0)] : [], call.node, call.scope),
  encodeURI: encoder("encode_uri"),
  encodeURIComponent: encoder("encode_uri_component"),
  isFinite: (call) => boolean(`${call.number(0)}.is_finite()`),
  isNaN: (call) => boolean(`${call.number(0)}.is_nan()`),
};

/** Only `new Date(time)`: the present moment and the parsing of strings would differ. */
export function newDate(node: ES.NewExpression, scope: Surroundings): Expression {
  const [argument, ...others] = node.arguments;
  const time = argument && argument.type !== "SpreadElement" && !others.length ? translate(argument, scope) : undefined;
  if (
    !time ||
    !leavesOf(time.type).every((leaf) => leaf.kind === "number" || leaf.kind === "date" || isNullish(leaf))
  ) {
    refuse(scope, node, problems.noRustMeaning("A date made from anything but milliseconds"));
  }
  return { code: `prism::Date::new(${numeric(time, node, scope)})`, type: DATE };
}
