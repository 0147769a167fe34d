import type * as ES from "@oxc-project/types";
import * as problems from "../../../diagnostics/rust.js";
import type { Span } from "../../../parse/ast.js";
import { select } from "./cases.js";
import { condition, translate } from "./index.js";
import { listOf } from "./lists.js";
import { equality } from "./operators.js";
import { after, declare, destructure } from "./patterns.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { UNDEFINED, failure } from "./values.js";

export type FunctionNode = ES.Function | ES.ArrowFunctionExpression;

/** Something that can be called. `scope` is the caller's. */
export type Callable = (values: Expression[], scope: Surroundings) => Expression;

const DEEPEST_INLINING = 40;

/** The scope in which to inline a definition. `home` is where it was written. */
export function enter(definition: ES.Node, home: Surroundings, caller: Surroundings, at: Span): Surroundings {
  if (caller.inlining.includes(definition) || caller.inlining.length > DEEPEST_INLINING) {
    refuse(caller, at, problems.noRustMeaning("A function that calls itself"));
  }
  return { ...home, temporaries: caller.temporaries, inlining: [...caller.inlining, definition] };
}

/** A function is translated at each call, with the types of that call's arguments, so it needs no annotations. */
export function inlined(node: FunctionNode, home: Surroundings, at: Span): Callable {
  return (values, caller) => {
    let scope = enter(node, home, caller, at);
    if (node.async || node.generator || !node.body)
      refuse(scope, node, problems.noRustMeaning("This kind of function"));
    const statements: string[] = [];
    node.params
      .filter((parameter) => parameter.type !== "Identifier" || parameter.name !== "this")
      .forEach((parameter, index) => {
        const isRest = parameter.type === "RestElement";
        const value = isRest ? listOf(values.slice(index), scope) : (values[index] ?? UNDEFINED);
        scope = destructure(isRest ? parameter.argument : parameter, value, scope, statements);
      });
    return after(
      statements,
      node.body.type === "BlockStatement" ? run(node.body.body, scope) : translate(node.body, scope),
    );
  };
}

/** What statements return, where they change nothing. `next` gives the result where they end or break without returning. */
function run(
  body: ES.Node[],
  scope: Surroundings,
  next = (): Expression => UNDEFINED,
  onBreak?: () => Expression,
): Expression {
  const [statement, ...others] = body;
  if (!statement) return next();
  const rest = (inner = scope): Expression => run(others, inner, next, onBreak);
  switch (statement.type) {
    case "ReturnStatement":
      return statement.argument ? translate(statement.argument, scope) : UNDEFINED;
    case "ThrowStatement":
      return failure(
        `A function that the template calls has thrown, in ${scope.crate.modules.pathOf(scope.module.module.file)}.`,
      );
    case "BlockStatement":
      return run(statement.body, scope, rest, onBreak);
    case "IfStatement": {
      const branch = (inner: ES.Statement | null): Expression => run(inner ? [inner] : [], scope, rest, onBreak);
      return select(condition(statement.test, scope), branch(statement.consequent), branch(statement.alternate), scope);
    }
    case "SwitchStatement":
      return runSwitch(statement, scope, rest);
    case "VariableDeclaration": {
      if (statement.kind === "var") break;
      const statements: string[] = [];
      const inner = statement.declarations.reduce(
        (current, { id, init }) => destructure(id, init ? translate(init, current) : UNDEFINED, current, statements),
        scope,
      );
      return after(statements, rest(inner));
    }
    case "BreakStatement":
      if (onBreak && !statement.label) return onBreak();
      break;
    case "EmptyStatement":
    case "TSTypeAliasDeclaration":
    case "TSInterfaceDeclaration":
      return rest();
    default:
      break;
  }
  return refuse(scope, statement, problems.noRustMeaning("A statement other than const, if, switch and return"));
}

function runSwitch(
  { discriminant, cases }: ES.SwitchStatement,
  scope: Surroundings,
  next: () => Expression,
): Expression {
  const statements: string[] = [];
  const subject = declare(translate(discriminant, scope), "subject", scope, statements);
  const from = (index: number): Expression =>
    index < 0
      ? next()
      : run(
          cases.slice(index).flatMap(({ consequent }) => consequent),
          scope,
          next,
          next,
        );
  const result = cases.reduceRight(
    (otherwise, { test }, index) =>
      test ? select(equality(subject, translate(test, scope), test, scope), from(index), otherwise, scope) : otherwise,
    from(cases.findIndex(({ test }) => !test)),
  );
  return after(statements, result);
}
