import type { TableType, TypeTable } from "../../runtime/shared/type-table.js";
import type { Analysis } from "../analyze/model.js";
import { keyName, unwrap } from "../analyze/syntax.js";
import type { DataType } from "../project/data-type.js";

/** The data's type, for the render service and the development checks. */
export function typeTable(analysis: Analysis): TypeTable {
  const positions = new Map<DataType, number>();
  const positionOf = (type: DataType): number => {
    if (!positions.has(type)) positions.set(type, positions.size + 1);
    return positions.get(type)!;
  };
  // The root has an entry of its own, because its defaults do not apply where its type recurs.
  const table = [describe(analysis.dataType, positionOf, defaultedBy(analysis))];
  for (const type of positions.keys()) table.push(describe(type, positionOf, () => false));
  return table;
}

function describe(
  type: DataType,
  positionOf: (type: DataType) => number,
  hasDefault: (field: string) => boolean,
): TableType {
  switch (type.kind) {
    case "array":
    case "set":
      return { kind: type.kind, element: positionOf(type.element) };
    case "tuple":
      return { kind: "tuple", elements: type.elements.map(positionOf) };
    case "map":
      return { kind: "map", key: positionOf(type.key), value: positionOf(type.value) };
    case "union":
      return { kind: "union", members: type.members.map(positionOf) };
    case "object": {
      const fields = Array.from(type.fields, ([name, field]) => ({
        name,
        type: positionOf(field.type),
        optional: field.optional || undefined,
        defaulted: hasDefault(name) || undefined,
      }));
      return { kind: "object", name: type.declaration?.name, fields, rest: type.rest && positionOf(type.rest) };
    }
    case "string":
    case "number":
    case "boolean":
      return { kind: type.kind, literal: type.literal };
    case "unknown":
    case "null":
    case "undefined":
    case "bigint":
    case "date":
    case "function":
      return { kind: type.kind };
  }
}

/** Where the defaults are not spelt out, any field may have one. */
function defaultedBy({ decorators: { defaults, noSSRData } }: Analysis): (field: string) => boolean {
  if (noSSRData) return () => true;
  if (!defaults) return () => false;
  const literal = unwrap(defaults);
  const names =
    literal.type === "ObjectExpression"
      ? literal.properties.map((each) => (each.type === "Property" ? keyName(each) : undefined))
      : [undefined];
  return (field) => names.includes(field) || names.includes(undefined);
}
