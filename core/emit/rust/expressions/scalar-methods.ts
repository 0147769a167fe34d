import * as problems from "../../../diagnostics/rust.js";
import { STRING } from "../types/type.js";
import type { Call } from "./calls.js";
import { select } from "./cases.js";
import { ownedList } from "./lists.js";
import { optionalString } from "./members.js";
import { concatenate } from "./operators.js";
import { refuse, type Expression } from "./scope.js";
import { NULL, boolean, isAlways, number, ownedString, string } from "./values.js";

type Method = (owner: Expression, call: Call) => Expression;

/** A function of the support module's `string`, with the string and then these arguments. */
const helper =
  (
    name: string,
    result: (code: string, call: Call) => Expression,
    count = 0,
    read = (_: Call): string[] => [],
  ): Method =>
  (owner, call) => {
    call.atMost(count);
    return result(`prism::string::${name}(${[owner.code, ...read(call)].join(", ")})`, call);
  };

const owned = (code: string, { scope }: Call): Expression => ownedString(code, scope);
const range = (call: Call): string[] => [call.number(0, 0), call.number(1, Infinity)];
const padding = (call: Call): string[] => [call.number(0), call.string(1, " ")];
const twoStrings = (call: Call): string[] => [call.string(0), call.string(1)];

const test =
  (method: string): Method =>
  (owner, call) => {
    call.atMost(1);
    return boolean(`${owner.code}.${method}(${call.string(0)})`);
  };

const toString: Method = (owner, call) => {
  call.atMost(0);
  return concatenate([owner], call.node, call.scope);
};

export const STRING_METHODS: Record<string, Method> = {
  at: helper(
    "at",
    (code, { scope }) => optionalString(code, scope),
    1,
    (call) => [call.number(0)],
  ),
  charAt: helper("char_at", owned, 1, (call) => [call.number(0)]),
  charCodeAt: helper("char_code_at", number, 1, (call) => [call.number(0)]),
  concat: (owner, call) => concatenate([owner, ...call.values()], call.node, call.scope),
  endsWith: test("ends_with"),
  includes: test("contains"),
  indexOf: helper("index_of", number, 1, (call) => [call.string(0)]),
  lastIndexOf: helper("last_index_of", number, 1, (call) => [call.string(0)]),
  padEnd: helper("pad_end", owned, 2, padding),
  padStart: helper("pad_start", owned, 2, padding),
  repeat: helper("repeat", owned, 1, (call) => [call.number(0)]),
  replace: helper("replace", owned, 2, twoStrings),
  replaceAll: helper("replace_all", owned, 2, twoStrings),
  slice: helper("slice", owned, 2, range),
  split: helper(
    "split",
    (code, { scope }) => ownedList(code, STRING, scope, true),
    1,
    (call) => {
      if (!isAlways(call.value(0), "string"))
        refuse(call.scope, call.node, problems.noRustMeaning("split() without a string to split at"));
      return [call.string(0)];
    },
  ),
  startsWith: test("starts_with"),
  substring: helper("substring", owned, 2, range),
  toLowerCase: (owner, call) => owned(`${owner.code}.to_lowercase()`, call),
  toString,
  toUpperCase: (owner, call) => owned(`${owner.code}.to_uppercase()`, call),
  trim: helper("trim", string),
  trimEnd: helper("trim_end", string),
  trimStart: helper("trim_start", string),
};

export const PRIMITIVE_METHODS: Record<string, Method> = { toString };

export const NUMBER_METHODS: Record<string, Method> = {
  toFixed: (owner, call) => owned(`prism::number::to_fixed(${owner.code}, ${call.number(0)})`, call),
  toString,
};

const DATE_PARTS = ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds", "Milliseconds"];

const getTime: Method = (owner) => number(`${owner.code}.0`);
const toISOString: Method = (owner, call) => owned(`${owner.code}.to_iso_string()`, call);

export const DATE_METHODS: Record<string, Method> = {
  ...Object.fromEntries(
    DATE_PARTS.map((part): [string, Method] => [
      `getUTC${part}`,
      ({ code }) => number(`${code}.utc(prism::date::Part::${part})`),
    ]),
  ),
  getTime,
  toISOString,
  toJSON: (owner, call) => select(`${owner.code}.0.is_nan()`, NULL, toISOString(owner, call), call.scope),
  valueOf: getTime,
};
