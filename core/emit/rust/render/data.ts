import type { Analysis, AttributeBinding, ChildNode } from "../../../analyze/model.js";
import { requiredFields } from "../../../analyze/pages/endpoint.js";
import type { Child } from "../../../analyze/render/model.js";
import type { ObservedAttribute } from "../../../analyze/summary.js";
import * as problems from "../../../diagnostics/rust.js";
import { cases, orElse, select } from "../expressions/cases.js";
import { translate } from "../expressions/index.js";
import { member } from "../expressions/members.js";
import { fieldsOf, objectOf, objectOfParts, type Fields } from "../expressions/objects.js";
import { refuse, type Expression, type Surroundings } from "../expressions/scope.js";
import { UNDEFINED, bind, boolean, constant, number, ownedString, toValue } from "../expressions/values.js";
import { isNullish, optionsOf } from "../types/type.js";
import type { Values } from "./values.js";

export const noData = (scope: Surroundings): Expression => objectOf(new Map(), scope);

const mayBeUndefined = ({ type }: Expression): boolean => optionsOf(type).some(({ kind }) => kind === "undefined");

/** `object` with those of `added` that it lacks, which then come last among its keys. */
function filledIn(
  object: Expression,
  added: Map<string, Expression>,
  at: { start: number; end: number },
  scope: Surroundings,
): Expression {
  return cases(object, scope, (found) =>
    bind(found, scope, (source) => {
      const { type } = source;
      const isMissing = (name: string): boolean =>
        !("fields" in type) ||
        !type.fields.has(name) ||
        mayBeUndefined({ code: "", type: type.fields.get(name)!.type });
      if (![...added.keys()].some(isMissing)) return source;
      const fields: Fields = fieldsOf(source, at, scope);
      for (const [name, value] of added) {
        const own = fields.get(name);
        if (own?.isOptional) fields.delete(name);
        const filled = own ? orElse(own.value, () => value, scope, true) : value;
        fields.set(name, { value: filled, isOptional: (own?.isOptional ?? true) && mayBeUndefined(filled) });
      }
      return objectOf(fields, scope);
    }),
  );
}

/** A component's data, from what it was given. */
export function withDefaults(
  given: Expression,
  { decorators: { defaults } }: Analysis,
  scope: Surroundings,
): Expression {
  const data = orElse(given, () => noData(scope), scope);
  if (!defaults) return data;
  return bind(
    translate(defaults, { ...scope, instance: undefined }),
    scope,
    (values) =>
      filledIn(
        data,
        new Map([...fieldsOf(values, defaults, scope)].map(([name, { value }]) => [name, value])),
        defaults,
        scope,
      ),
    "defaults",
  );
}

/** What an owner hands to a child, with the fields that the child takes from its host's attributes. */
export function childData({ node, data, observed }: Child, values: Values, scope: Surroundings): Expression {
  const given = !data
    ? noData(scope)
    : data.kind === "shared"
      ? translate(data.value, scope)
      : objectOfParts(data.parts, scope);
  const fields = observed.map(({ value: source, ...attribute }): [string, Expression] => {
    const value = typeof source === "string" ? constant(source) : boundText(source, node, values, scope);
    return [attribute.field, cases(value, scope, (found) => parse(found, attribute, node, scope))];
  });
  return fields.length ? filledIn(given, new Map(fields), node, scope) : given;
}

function boundText(binding: AttributeBinding, at: ChildNode, values: Values, scope: Surroundings): Expression {
  const { name, value, guard, isBoolean } = binding;
  if (guard) refuse(scope, at, problems.noRustMeaning(`The URL in \`${name}\` as a child's data`));
  return isBoolean ? select(values.isOn(value), constant(""), UNDEFINED, scope) : values.value(value);
}

/** The condition under which a `@RenderFromEndpoint` child has been given its data. */
export function hasRequiredFields(given: Expression, child: Analysis, at: ChildNode, scope: Surroundings): string {
  const data = orElse(given, () => noData(scope), scope);
  const fields = requiredFields(child).map((name) => member(data, name, at, scope));
  if (!fields.length || fields.some(({ type }) => type.kind === "undefined")) return "false";
  const tests = fields.filter(mayBeUndefined).map((field) => `!${toValue(field, scope)}.is_undefined()`);
  return tests.join(" && ") || "true";
}

function parse(value: Expression, { name, parser }: ObservedAttribute, at: ChildNode, scope: Surroundings): Expression {
  if (isNullish(value.type)) return UNDEFINED;
  if (parser === "bigintFromAttribute" && value.type.kind === "bigint") return value;
  if (parser === "dateFromAttribute" && value.type.kind === "date") {
    return bind(value, scope, (date) => select(`${date.code}.0.is_nan()`, UNDEFINED, date, scope));
  }
  const text =
    value.type.kind === "string" ? value : ownedString(`${toValue(value, scope)}.shown().into_owned()`, scope);
  if (parser === "stringFromAttribute") return text;
  if (parser === "booleanFromAttribute") return boolean(`(${text.code} != "false")`);
  if (parser !== "numberFromAttribute")
    refuse(scope, at, problems.noRustMeaning(`Parsing the attribute \`${name}\`, which $data-${name} would spare,`));
  return bind(text, scope, ({ code }) =>
    select(`prism::string::trim(${code}).is_empty()`, UNDEFINED, number(`prism::number::parse(${code})`), scope),
  );
}
