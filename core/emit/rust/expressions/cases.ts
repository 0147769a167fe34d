import { NEVER, enumKinds, isNullish, keyOf, type Type } from "../types/type.js";
import { isEmptyList } from "../types/views.js";
import type { Expression, Surroundings } from "./scope.js";
import { load } from "./values.js";

type Handle = (value: Expression) => Expression;

/** The patterns that take a value apart by one level, each with what it finds. Nothing where it has one type. */
export function armsOf({ type }: Expression, scope: Surroundings): [pattern: string, value: Expression][] | undefined {
  const name = scope.temporaries.variable();
  switch (type.kind) {
    case "optional": {
      const absent = { code: type.absent === "null" ? "prism::Null" : "()", type: { kind: type.absent } };
      return [
        [`Some(${name})`, { code: name, type: type.inner }],
        ["None", absent],
      ];
    }
    case "choice":
      return type.options.map((option, index) => [`${type.path}::Case${index}(${name})`, { code: name, type: option }]);
    case "variants":
      return type.members.map((member) => [
        `${type.path}::${member.name}(${name})`,
        load(member.type, `(*${name})`, member.isBoxed),
      ]);
    default:
      return undefined;
  }
}

/** Handles each type that a value may turn out to have, as TypeScript's narrowing would. */
export function cases(value: Expression, scope: Surroundings, handle: Handle): Expression {
  const { code, type } = value;
  if (type.kind === "never") return value;
  if (type.kind === "enum") {
    const [first, second] = enumKinds(type).map((kind) =>
      handle({ code: `${code}.to_value().as_${kind}().unwrap_or_default()`, type: { kind } }),
    );
    return second ? select(`${code}.to_value().as_${enumKinds(type)[0]}().is_some()`, first, second, scope) : first;
  }
  const arms = armsOf(value, scope);
  return arms
    ? match(
        code,
        arms.map(([pattern, found]) => [pattern, cases(found, scope, handle)]),
        scope,
      )
    : handle(value);
}

/** The same, but declared enums and unions stay whole, so that they can still be given to a user's function. */
export function shallowCases(value: Expression, scope: Surroundings, handle: Handle): Expression {
  if (value.type.kind === "never") return value;
  const arms = value.type.kind === "variants" ? undefined : armsOf(value, scope);
  return arms
    ? match(
        value.code,
        arms.map(([pattern, found]) => [pattern, handle(found)]),
        scope,
      )
    : handle(value);
}

export function match(subject: string, arms: [string, Expression][], scope: Surroundings): Expression {
  const type = scope.crate.views.join(arms.map(([, result]) => result.type));
  if (type.kind === "never") return arms[0]?.[1] ?? { code: 'prism::fail("")', type: NEVER };
  const printed = arms.map(([pattern, result]) => `${pattern} => ${widen(result, type, scope)}`);
  return { code: `(match ${subject} { ${printed.join(", ")} })`, type };
}

export function select(test: string, yes: Expression, no: Expression, scope: Surroundings): Expression {
  const type = scope.crate.views.join([yes.type, no.type]);
  if (type.kind === "never") return yes;
  return { code: `(if ${test} { ${widen(yes, type, scope)} } else { ${widen(no, type, scope)} })`, type };
}

/** The value as a type that `join` made of its own and others. */
export function widen(value: Expression, target: Type, scope: Surroundings): string {
  const { code, type } = value;
  if (type.kind === "never" || keyOf(type) === keyOf(target)) return code;
  if (type.kind === "optional" || type.kind === "choice") {
    const arms = armsOf(value, scope)!.map(([pattern, found]) => `${pattern} => ${widen(found, target, scope)}`);
    return `(match ${code} { ${arms.join(", ")} })`;
  }
  if (target.kind === "optional") return isNullish(type) ? "None" : `Some(${widen(value, target.inner, scope)})`;
  if (target.kind !== "choice") return "(&[][..])";
  const exact = target.options.findIndex((option) => keyOf(option) === keyOf(type));
  const index = exact < 0 && isEmptyList(type) ? target.options.findIndex(({ kind }) => kind === "list") : exact;
  return `${target.path}::Case${index}(${widen(value, target.options[index], scope)})`;
}

/** `value ?? fallback`. Only `undefined` counts as missing where `keepsNull`, as for a default. */
export function orElse(
  value: Expression,
  fallback: () => Expression,
  scope: Surroundings,
  keepsNull = false,
): Expression {
  let translated: Expression | undefined;
  return shallowCases(value, scope, (found) =>
    found.type.kind === "undefined" || (found.type.kind === "null" && !keepsNull) ? (translated ??= fallback()) : found,
  );
}
