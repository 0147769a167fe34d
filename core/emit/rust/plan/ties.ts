import { JointNeed } from "../../../../runtime/server/carry/joint-need.js";
import type { Analysis } from "../../../analyze/model.js";
import type { Child, PlannedInput, PlannedNeed, Rows } from "../../../analyze/render/model.js";
import type { Expression, Surroundings } from "../expressions/scope.js";
import { toValue } from "../expressions/values.js";
import { stringLiteral } from "../syntax.js";
import { optional, slice } from "./joint-needs.js";

export function tieRows({ inputs, item }: NonNullable<Rows["ties"]>, items: Expression, scope: Surroundings): string {
  return `html.tie_rows(${toValue(items, scope)}, ${referenceTo(joined(item, scope), scope)}, ${printInputs(inputs, scope)});`;
}

export function tieFields(
  { inputs, fields }: NonNullable<Child["ties"]>,
  child: Analysis,
  data: Expression,
  scope: Surroundings,
): string {
  const need = JointNeed.of([scope.crate.plans.needsOf(child).forOwner]);
  const { rowFields } = child.server;
  const candidates = !need ? [] : rowFields === true ? need.fieldNames : rowFields;
  const tied = candidates
    .filter((key) => fields === true || fields.includes(key))
    .map((key) => `(${stringLiteral(key)}, ${optional(referenceTo(need!.field(key), scope))})`);
  return `html.tie_fields(${toValue(data, scope)}, ${slice(tied)}, ${printInputs(inputs, scope)});`;
}

function printInputs(inputs: PlannedInput[], scope: Surroundings): string {
  const { data, rows } = scope.instance!;
  return slice(
    inputs.map(({ root, need }) => {
      const reference = referenceTo(joined(need, scope), scope);
      const value = root === "data" ? data : rows.get(root)!.item;
      return `(${toValue(value, scope)}, ${optional(reference)})`;
    }),
  );
}

function joined(need: PlannedNeed, { crate, instance }: Surroundings): JointNeed | undefined {
  return JointNeed.of([crate.plans.needsOf(instance!.analysis).build(need)]);
}

function referenceTo(need: JointNeed | undefined, { crate }: Surroundings): string | undefined {
  return need && `&${crate.plans.jointNeeds.pathOf(need)}`;
}
