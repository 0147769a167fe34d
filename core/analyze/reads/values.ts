import type * as ES from "@oxc-project/types";
import type { Need } from "./need.js";

/** One thing that an expression may evaluate to, as far as the data is concerned. */
export type Possible =
  /** A value in the data. */
  | { kind: "data"; need: Need }
  /** An array that code has made. */
  | { kind: "array"; items: Value }
  /** An object that code has made. `others` are under computed keys. */
  | { kind: "object"; fields: Map<string, Value>; spreads: Value; others: Value }
  | { kind: "function"; node: ES.Function | ES.ArrowFunctionExpression; scope: Locals; name?: string }
  /** The component. */
  | { kind: "this" }
  /** Anything from code that is not followed. */
  | { kind: "opaque" };

/** All that an expression may evaluate to. Empty for a primitive that code has computed. */
export type Value = Possible[];

export const NOTHING: Value = [];
export const OPAQUE: Value = [{ kind: "opaque" }];
export const THIS: Value = [{ kind: "this" }];

export const dataAt = (need: Need): Value => [{ kind: "data", need }];
export const arrayOf = (items: Value): Value => [{ kind: "array", items }];

export const pairOf = (key: Value, value: Value): Value => [
  { kind: "object", fields: new Map(Object.entries([key, value])), spreads: NOTHING, others: NOTHING },
];

export function union(...values: Value[]): Value {
  const distinct = new Map<object, Possible>();
  for (const possible of values.flat()) distinct.set(possible.kind === "data" ? possible.need : possible, possible);
  return [...distinct.values()];
}

/** The variables of a block or a function. Order is ignored: each holds everything that it is ever given. */
export class Locals {
  readonly #variables = new Map<string, Value>();

  /** @param returned Present on a function's own scope. */
  constructor(
    readonly parent?: Locals,
    readonly returned?: Value[],
  ) {}

  get functionScope(): Locals {
    return this.returned || !this.parent ? this : this.parent.functionScope;
  }

  add(name: string, value: Value): void {
    this.#variables.set(name, union(this.#variables.get(name) ?? NOTHING, value));
  }

  ownerOf(name: string): Locals | undefined {
    return this.#variables.has(name) ? this : this.parent?.ownerOf(name);
  }

  get(name: string): Value | undefined {
    return this.#variables.get(name) ?? this.parent?.get(name);
  }
}
