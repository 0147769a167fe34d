import type * as ES from "@oxc-project/types";
import { keyName } from "../../../analyze/syntax.js";
import * as problems from "../../../diagnostics/rust.js";
import { cases, orElse } from "./cases.js";
import { translate } from "./index.js";
import { asList, sliceOf } from "./lists.js";
import { member } from "./members.js";
import { fieldsOf, objectOf } from "./objects.js";
import { refuse, withLocals, type Expression, type Surroundings } from "./scope.js";
import { isAlways, isCheap } from "./values.js";

/** Binds a pattern's names. The `let` statements that it needs are added to `statements`. */
export function destructure(
  pattern: ES.Node,
  given: Expression,
  outer: Surroundings,
  statements: string[],
): Surroundings {
  if (pattern.type === "AssignmentPattern") {
    return destructure(
      pattern.left,
      orElse(given, () => translate(pattern.right, outer), outer, true),
      outer,
      statements,
    );
  }
  const value = declare(given, pattern.type === "Identifier" ? pattern.name : undefined, outer, statements);
  if (pattern.type === "Identifier") return withLocals(outer, [[pattern.name, value]]);
  let scope = outer;
  if (pattern.type === "ArrayPattern") {
    const items = isAlways(value, "tuple") ? value : declare(asList(value, pattern, scope), "items", scope, statements);
    pattern.elements.forEach((element, index) => {
      if (element?.type === "RestElement") {
        scope = destructure(
          element.argument,
          sliceOf(asList(items, pattern, scope), `${index}.0`, "f64::INFINITY"),
          scope,
          statements,
        );
      } else if (element) scope = destructure(element, member(items, `${index}`, element, scope), scope, statements);
    });
    return scope;
  }
  if (pattern.type !== "ObjectPattern") refuse(scope, pattern, problems.noRustMeaning("This kind of parameter"));
  const taken: string[] = [];
  for (const property of pattern.properties) {
    if (property.type === "RestElement") {
      const others = (found: Expression): Expression =>
        objectOf(new Map([...fieldsOf(found, property, scope)].filter(([name]) => !taken.includes(name))), scope);
      return destructure(property.argument, cases(value, scope, others), scope, statements);
    }
    const name = keyName(property) ?? refuse(scope, property, problems.noRustMeaning("A computed key"));
    taken.push(name);
    scope = destructure(property.value, member(value, name, property, scope), scope, statements);
  }
  return scope;
}

export function declare(
  value: Expression,
  hint: string | undefined,
  scope: Surroundings,
  statements: string[],
): Expression {
  if (isCheap(value) || value.type.kind === "never") return value;
  const name = scope.temporaries.variable(hint);
  statements.push(`let ${name} = ${value.code};`);
  return { code: name, type: value.type };
}

/** An expression that runs some statements first. */
export function after(statements: string[], result: Expression): Expression {
  if (!statements.length || result.type.kind === "never") return result;
  return { code: `({ ${statements.join(" ")} ${result.code} })`, type: result.type };
}
