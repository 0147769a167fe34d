import type { Analysis } from "../../analyze/model.js";
import { keyName, unwrap } from "../../analyze/syntax.js";
import type { DataType } from "../../project/data-type.js";

/**
 * A function that gives the data type as the render service reads it: a list of types that refer to each other by
 * position, with the component's own first.
 */
export function printSchema(analysis: Analysis): string {
  const positions = new Map<DataType, number>();
  const types: object[] = [];
  const queue: DataType[] = [];
  const positionOf = (type: DataType): number => {
    if (!positions.has(type)) positions.set(type, queue.push(type));
    return positions.get(type)!;
  };
  // The root has an entry of its own, because its defaults do not apply where its type recurs.
  types.push(describe(analysis.dataType, positionOf, defaultedBy(analysis)));
  for (const type of queue) types.push(describe(type, positionOf, () => false));
  return `() => ${JSON.stringify(types)}`;
}

function describe(
  type: DataType,
  positionOf: (type: DataType) => number,
  hasDefault: (field: string) => boolean,
): object {
  const { kind } = type;
  switch (type.kind) {
    case "array":
    case "set":
      return { kind, element: positionOf(type.element) };
    case "tuple":
      return { kind, elements: type.elements.map(positionOf) };
    case "map":
      return { kind, key: positionOf(type.key), value: positionOf(type.value) };
    case "union":
      return { kind, members: type.members.map(positionOf) };
    case "object": {
      const fields = Array.from(type.fields, ([name, field]) => ({
        name,
        type: positionOf(field.type),
        optional: field.optional || hasDefault(name) || undefined,
      }));
      return { kind, fields, rest: type.rest && positionOf(type.rest) };
    }
    default:
      return { kind, literal: "literal" in type ? type.literal : undefined };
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
