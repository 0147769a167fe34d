import type { Loop, Region } from "../../../analyze/model.js";
import type { Condition, Mark, Place } from "../../../analyze/render/model.js";
import { cases } from "../expressions/cases.js";
import { isBuiltIn, member } from "../expressions/members.js";
import type { Expression, Surroundings } from "../expressions/scope.js";
import { UNDEFINED, toValue } from "../expressions/values.js";
import { pascalCase } from "../syntax.js";
import { isNullish } from "../types/type.js";

export const marksOf = ({ loop }: Region): string => `marks${loop?.id ?? ""}`;
export const markAt = ({ region, index }: Mark): string => `${marksOf(region)}[${index}]`;
export const rowsAreExact = ({ id }: Loop): string => `rows_are_exact${id}`;

export function printCondition(condition: Condition, scope: Surroundings): string {
  if (typeof condition === "boolean") return `${condition}`;
  const print = (inner: Condition): string => printCondition(inner, scope);
  switch (condition.kind) {
    case "all":
      return `(${condition.conditions.map(print).join(" && ")})`;
    case "any":
      return `(${condition.conditions.map(print).join(" || ")})`;
    case "rendered":
      return `${markAt(condition.mark)}.is_rendered`;
    case "ifRendered":
      return `(if ${markAt(condition.mark)}.is_rendered { ${print(condition.then)} } else { ${print(condition.otherwise)} })`;
    case "absent":
      return `${valueAt(condition.place, scope)}.is_undefined()`;
    case "present":
      return `!${valueAt(condition.place, scope)}.is_undefined()`;
    case "record":
    case "plainRecord":
      return `matches!(${valueAt(condition.place, scope)}, Value::Object(..))`;
    case "array":
      return `matches!(${valueAt(condition.place, scope)}, Value::Array(..))`;
    case "notObject":
      return `${valueAt(condition.place, scope)}.type_of() != "object"`;
    case "fits":
      return `prism::Codec::${pascalCase(condition.codec)}.fits(${valueAt(condition.place, scope)}, ${condition.isOptional})`;
    case "rowsAreExact":
      return rowsAreExact(condition.loop);
    case "needsNoMore":
      return `${!scope.crate.plans.needsOf(scope.crate.analysisOf(condition.child)).ifRemade}`;
  }
}

function valueAt({ root, keys }: Place, scope: Surroundings): string {
  const instance = scope.instance!;
  const start = typeof root === "string" ? instance[root] : instance.rows.get(root)!.item;
  return toValue(
    keys.reduce((owner, key) => fieldOf(owner, key, scope), start),
    scope,
  );
}

function fieldOf(owner: Expression, key: string, scope: Surroundings): Expression {
  return cases(owner, scope, (found) => {
    const isReadable = found.type.kind === "record" || ("fields" in found.type && found.type.fields.has(key));
    return isReadable || !(isNullish(found.type) || isBuiltIn(found.type, key) || "fields" in found.type)
      ? member(found, key, { start: 0, end: 0 }, scope)
      : UNDEFINED;
  });
}
