import { dependenceOf } from "../plan/volatility.js";
import { declaredFields, isClosed } from "../types.js";
import type { Need } from "./need.js";
import type { Tracer } from "./tracer.js";
import { needsIn, type Made, type Value } from "./values.js";

/** What a record is turned into, where its values lose their names. No owner's type can then be applied to them. */
export type Remains = "values" | "json";

/** The records that the component takes apart for what the server sends: a child's data, and the ties of rows. */
export function findTakenApart(tracer: Tracer): Map<Need, Remains> {
  const found = new Map<Need, Remains>();
  const tied = [...tracer.rows].filter(([{ list }]) => dependenceOf(list, tracer.code).isVolatile);
  for (const value of valuesIn([...tracer.children.carried(), ...tied.map(([, item]) => item)])) {
    const needs = needsIn(value);
    for (const { parent } of needs)
      if (parent && tracer.listed.has(parent) && holdsEveryField(needs, parent)) found.set(parent, "values");
    const written = value.flatMap((text) => (text.kind === "primitive" && text.jsonOf ? [text.jsonOf.peek()] : []));
    for (const need of valuesIn(written, true).flatMap(needsIn)) found.set(need, "json");
  }
  return found;
}

function holdsEveryField(needs: Need[], record: Need): boolean {
  const fields = isClosed(record.type)
    ? declaredFields(record.type).map((key) => record.fields.get(key))
    : [record.each];
  return fields.every((field) => field && needs.includes(field));
}

/** The values, and those in the objects that code has made. */
function valuesIn(start: Value[], includesSpreads = false): Value[] {
  const values = [...start];
  const seen = new Set<Made>();
  for (const value of values) {
    for (const made of value) {
      if (made.kind !== "made" || seen.has(made)) continue;
      seen.add(made);
      const spreads = made.spreads.peek().filter(({ kind }) => includesSpreads || kind === "made");
      values.push(...made.entries().map(([, field]) => field), made.others.peek(), made.keys.peek(), spreads);
    }
  }
  return values;
}
