import type * as ES from "@oxc-project/types";
import { isFunction, keyName, unwrap } from "../../../analyze/syntax.js";
import * as problems from "../../../diagnostics/rust.js";
import type { Span } from "../../../parse/ast.js";
import { isPrimitive, type ObjectView } from "../types/type.js";
import { cases, orElse } from "./cases.js";
import { translate } from "./index.js";
import { declaredKeys, member } from "./members.js";
import { findCallable } from "./names.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { bind } from "./values.js";

export type Fields = Map<string, { value: Expression; isOptional: boolean }>;

/** A field, or without a name a spread. */
export interface ObjectPart {
  name?: string;
  value: ES.Expression;
}

export function objectLiteral(node: ES.ObjectExpression, scope: Surroundings): Expression {
  const parts = node.properties.map((property): ObjectPart => {
    if (property.type === "SpreadElement") return { value: property.argument };
    const name = keyName(property);
    if (name === undefined || name === "__proto__" || property.kind !== "init") {
      refuse(scope, property, problems.noRustMeaning("A computed key or an accessor"));
    }
    return { name, value: property.value };
  });
  return objectOfParts(parts, scope);
}

export function objectOfParts(
  [part, ...rest]: ObjectPart[],
  scope: Surroundings,
  fields: Fields = new Map(),
): Expression {
  if (!part) return objectOf(fields, scope);
  const isCallback = part.name !== undefined && namesFunction(part.value, scope);
  const value: Expression = isCallback
    ? { code: "Value::Function", type: { kind: "function" } }
    : translate(part.value, scope);
  if (part.name !== undefined)
    return objectOfParts(rest, scope, new Map(fields).set(part.name, { value, isOptional: false }));
  return cases(value, scope, (found) =>
    bind(found, scope, (source) => {
      const merged = new Map(fields);
      for (const [name, field] of fieldsOf(source, part.value, scope)) {
        const earlier = field.isOptional ? fields.get(name) : undefined;
        merged.set(
          name,
          earlier ? { ...earlier, value: orElse(field.value, () => earlier.value, scope, true) } : field,
        );
      }
      return objectOfParts(rest, scope, merged);
    }),
  );
}

function namesFunction(expression: ES.Expression, scope: Surroundings): boolean {
  const node = unwrap(expression);
  const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
  if (callee?.type === "MemberExpression" && keyName(callee) === "bind") return namesFunction(callee.object, scope);
  return isFunction(node) || !!findCallable(node, scope);
}

/** What spreading a value of one type gives. */
export function fieldsOf(source: Expression, at: Span, scope: Surroundings): Fields {
  const { type } = source;
  if (isPrimitive(type) && type.kind !== "string") return new Map();
  if (!("fields" in type)) refuse(scope, at, problems.noRustMeaning(`Taking the fields of a ${type.kind}`));
  return new Map(
    declaredKeys(type, at, scope).map((name) => [
      name,
      { value: member(source, name, at, scope), isOptional: type.fields.get(name)!.isOptional },
    ]),
  );
}

export function objectOf(fields: Fields, scope: Surroundings): Expression {
  const values = [...fields.values()].map(({ value }) => value);
  const failed = values.find(({ type }) => type.kind === "never");
  if (failed) return failed;
  const types: ObjectView["fields"] = new Map(
    [...fields].map(([name, { value, isOptional }]) => [name, { type: value.type, isOptional }]),
  );
  const type = scope.crate.views.object(types);
  return { code: `${type.path}(${values.map(({ code }) => code).join(", ")})`, type };
}
