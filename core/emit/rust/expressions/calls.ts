import type * as ES from "@oxc-project/types";
import { isFunction, unwrap } from "../../../analyze/syntax.js";
import * as problems from "../../../diagnostics/rust.js";
import { isNullish, leavesOf, type Type } from "../types/type.js";
import { cases, orElse } from "./cases.js";
import { inlined, type Callable } from "./functions.js";
import { GLOBAL_FUNCTIONS } from "./globals.js";
import { translate } from "./index.js";
import { LIST_METHODS, MAP_METHODS, SET_METHODS } from "./list-methods.js";
import { asList } from "./lists.js";
import { isBuiltIn, missing } from "./members.js";
import { findCallable, globalName } from "./names.js";
import { concatenate, numeric } from "./operators.js";
import { DATE_METHODS, NUMBER_METHODS, PRIMITIVE_METHODS, STRING_METHODS } from "./scalar-methods.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { UNDEFINED, bind, constant } from "./values.js";

const METHODS: Partial<Record<Type["kind"], typeof LIST_METHODS>> = {
  string: STRING_METHODS,
  number: NUMBER_METHODS,
  boolean: PRIMITIVE_METHODS,
  bigint: PRIMITIVE_METHODS,
  date: DATE_METHODS,
  list: LIST_METHODS,
  tuple: LIST_METHODS,
  set: SET_METHODS,
  map: MAP_METHODS,
};

const own = <Value>(table: Record<string, Value> | undefined, name: string): Value | undefined =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

/** The arguments of a call to a built-in, converted as JavaScript would convert them. */
export class Call {
  constructor(
    readonly node: ES.CallExpression,
    readonly scope: Surroundings,
    readonly owner: Expression = UNDEFINED,
    /** Stands for the node's arguments where a built-in is used as a callback. */
    private readonly given?: Expression[],
  ) {}

  get count(): number {
    return (this.given ?? this.node.arguments).length;
  }

  atMost(count: number): void {
    if (this.count > count)
      refuse(this.scope, this.node.arguments[count], problems.noRustMeaning("This further argument"));
  }

  value(index: number): Expression {
    if (this.given) return this.given[index] ?? UNDEFINED;
    const argument = this.node.arguments[index];
    if (argument?.type === "SpreadElement") refuse(this.scope, argument, problems.noRustMeaning("A spread argument"));
    return argument ? translate(argument, this.scope) : UNDEFINED;
  }

  values(): Expression[] {
    return Array.from({ length: this.count }, (_, index) => this.value(index));
  }

  number(index: number, fallback?: number): string {
    return numeric(this.valueOr(index, fallback), this.node, this.scope);
  }

  string(index: number, fallback?: string): string {
    const value = this.valueOr(index, fallback);
    return (value.type.kind === "string" ? value : concatenate([value], this.node, this.scope)).code;
  }

  callback(index: number): Callable {
    const { node, scope } = this;
    const argument = node.arguments[index];
    if (!argument || argument.type === "SpreadElement")
      refuse(scope, node, problems.noRustMeaning("A call without its callback"));
    const inner = unwrap(argument);
    if (isFunction(inner)) return inlined(inner, scope, inner);
    const name = globalName(inner, scope) ?? "";
    const global = /^Math\.m|^Array\.from/.test(name) ? undefined : own(GLOBAL_FUNCTIONS, name);
    if (global) return (values, caller) => global(new Call(node, caller, UNDEFINED, values));
    return findCallable(inner, scope) ?? refuse(scope, argument, problems.noRustMeaning("This callback"));
  }

  private valueOr(index: number, fallback: string | number | undefined): Expression {
    return fallback === undefined
      ? this.value(index)
      : orElse(this.value(index), () => constant(fallback), this.scope, true);
  }
}

/** A call of anything but a value's method. Nothing where it is one of those. */
export function functionCall(node: ES.CallExpression, scope: Surroundings): Expression | undefined {
  const callee = unwrap(node.callee);
  const call = new Call(node, scope);
  const callable = isFunction(callee) ? inlined(callee, scope, callee) : findCallable(callee, scope);
  if (callable) return callable(call.values(), scope);
  const name = globalName(callee, scope);
  if (name === undefined && callee.type === "MemberExpression") return undefined;
  const global = own(GLOBAL_FUNCTIONS, name ?? "");
  const label = name ?? (callee.type === "Identifier" ? callee.name : undefined);
  return global ? global(call) : refuse(scope, callee, problems.noRustMeaning(label ? `${label}()` : "This call"));
}

export function methodCall(owner: Expression, name: string, node: ES.CallExpression, scope: Surroundings): Expression {
  const at = (unwrap(node.callee) as ES.MemberExpression).property;
  const leaves = leavesOf(owner.type).filter((leaf) => !isNullish(leaf));
  const lacking = leaves.filter(({ kind }) => !own(METHODS[kind], name));
  // A type that has no such method in JavaScript either is one that the template has narrowed away.
  const unknown = lacking.find(
    (leaf) =>
      lacking.length === leaves.length || isBuiltIn(leaf, name) || (leaf.kind === "struct" && leaf.omitted.has(name)),
  );
  if (unknown) refuse(scope, at, (unknown.kind === "date" ? problems.localDate : problems.noRustMeaning)(`${name}()`));
  return cases(owner, scope, (found) => {
    const method = own(METHODS[found.type.kind], name);
    if (!method) return missing(found.type, `${name}()`);
    const subject = ["tuple", "set", "map"].includes(found.type.kind) ? asList(found, node, scope) : found;
    return bind(subject, scope, (bound) => method(bound, new Call(node, scope, found)));
  });
}
