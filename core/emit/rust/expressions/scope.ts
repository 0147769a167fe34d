import type * as ES from "@oxc-project/types";
import type { Analysis, Loop, Meaning } from "../../../analyze/model.js";
import type { Problem } from "../../../diagnostics/diagnostic.js";
import type { Span } from "../../../parse/ast.js";
import type { Declarations } from "../../../project/scope.js";
import type { Crate } from "../crate.js";
import { snakeCase } from "../syntax.js";
import type { Type } from "../types/type.js";

/** A translated expression. */
export interface Expression {
  /** Gives the type's borrowed form. It binds as tightly as a method call. */
  code: string;
  type: Type;
  /** Where the stored form lies, if it does anywhere. */
  place?: string;
  /** The pieces of a joined string, which markup writes one by one without making the string. */
  parts?: (string | Expression)[];
}

/** Where an expression stands. */
export interface Surroundings {
  crate: Crate;
  module: Declarations;
  locals: ReadonlyMap<string, Expression>;
  temporaries: Temporaries;
  /** Absent where there is no `this`. */
  instance?: Instance;
  /** The functions and constants that are being inlined, to notice recursion. */
  inlining: ES.Node[];
}

export interface Instance {
  analysis: Analysis;
  data: Expression;
  /** The data before its defaults. */
  given: Expression;
  meanings: ReadonlyMap<ES.Node, Meaning>;
  /** The current row of each loop. `key` is the first member of a pair of `entries()`. */
  rows: Map<Loop, { item: Expression; key: Expression }>;
}

/** Thrown by the translator, and reported by whatever asked for the whole expression. */
export class Untranslatable extends Error {
  constructor(
    readonly problem: Problem,
    readonly file: string,
    readonly at: Span,
  ) {
    super(problem.message);
  }
}

export function refuse(scope: Surroundings, at: Span, problem: Problem): never {
  throw new Untranslatable(problem, scope.module.module.file, at);
}

export function withLocals(scope: Surroundings, locals: Iterable<[string, Expression]>): Surroundings {
  return { ...scope, locals: new Map([...scope.locals, ...locals]) };
}

/** Names a function's variables, and owns what its expressions compute, so that expressions can all be borrows. */
export class Temporaries {
  private names: string[] = [];

  constructor(
    private readonly counter = { value: 0 },
    /** For the body of a loop whose results outlive it. */
    private readonly outer?: { temporaries: Temporaries; count: string },
  ) {}

  variable(hint = "value"): string {
    return `${snakeCase(hint).replace(/[^a-z_]/g, "") || "value"}_${++this.counter.value}`;
  }

  /** Gives a `&mut` to the value, which lasts to the end of the block that `declare` is called for. */
  keep(code: string): string {
    const name = this.variable("kept");
    this.names.push(name);
    return this.outer ? `prism::keep(&mut ${name}, ${code})` : `${name}.insert(${code})`;
  }

  /** For a loop's body. With a `count` of rounds, what it keeps lasts as long as what this keeps. */
  nested(count?: string): Temporaries {
    return new Temporaries(this.counter, count === undefined ? undefined : { temporaries: this, count });
  }

  /** The statements that must come before `code`. */
  declare(code: string): string[] {
    const used = this.names.filter((name) => code.includes(this.outer ? `(&mut ${name}, ` : `${name}.insert(`));
    this.names = this.names.filter((name) => !used.includes(name));
    const { outer } = this;
    return used.map(
      (name) =>
        `let mut ${name} = ${outer ? `${outer.temporaries.keep(`prism::slots(${outer.count})`)}.iter_mut()` : "None"};`,
    );
  }
}
