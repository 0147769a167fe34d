import type * as ES from "@oxc-project/types";
import type { Module } from "../../project/index.js";
import { Cell, type Rounds, type Value } from "./values.js";

/** The top level of a module, as the code in it sees it. */
export interface TopLevel {
  module: Module;
  /** What a name means that no function or block declares. */
  lookUp(name: string): Value;
  /** Present where all the code that can write the variable is followed. */
  cellOf(name: string): Cell | undefined;
}

export interface Variable {
  cell: Cell;
  /** Its annotation, which may say which keys it can hold. */
  type?: ES.TSType;
}

/** A place in the code, in one call of its function. */
export interface Site {
  node: object;
  scope: Locals;
}

/** What is passed to a function. `rest` may be in any later position. */
export interface Arguments {
  values: Value[];
  rest?: Value;
}

export interface Call extends Site, Arguments {}

interface Memo {
  value?: unknown;
  below?: Map<unknown, Memo>;
}

/** The variables of a block or a function, in one call of it. It lasts from round to round. */
export class Locals {
  readonly #variables = new Map<string, Variable>();

  private constructor(
    readonly topLevel: TopLevel,
    private readonly rounds: Rounds,
    readonly parent?: Locals,
    private readonly memo: Memo = {},
  ) {}

  static of(topLevel: TopLevel, rounds: Rounds): Locals {
    return new Locals(topLevel, rounds);
  }

  /** For a block or a call. */
  inner(): Locals {
    return new Locals(this.topLevel, this.rounds, this);
  }

  /** For variables that are worked out afresh in each round. What is made in it belongs to this scope. */
  transient(): Locals {
    return new Locals(this.topLevel, this.rounds, this, this.memo);
  }

  /** The same thing in every round, which is what lets the rounds come to an end. */
  once<Result>(keys: unknown[], create: () => Result): Result {
    let memo = this.memo;
    for (const key of keys) {
      const below = (memo.below ??= new Map());
      if (!below.has(key)) below.set(key, {});
      memo = below.get(key)!;
    }
    return (memo.value ??= create()) as Result;
  }

  declare(name: string): Variable {
    if (!this.#variables.has(name)) this.#variables.set(name, { cell: new Cell(this.rounds) });
    return this.#variables.get(name)!;
  }

  find(name: string): Variable | undefined {
    return this.#variables.get(name) ?? this.parent?.find(name);
  }
}
