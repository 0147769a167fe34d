import type { DataType, Field, ObjectType } from "../data-type.js";
import { EMPTY, NEVER, restOf, UNKNOWN, type Graph } from "./graph.js";
import { filterMembers, isIndivisible, literalOf, membersOf, union } from "./union.js";

const MAX_COMBINATIONS = 1000;

/** Intersects types. One set of objects always gives the same node, which ends the recursion through their fields. */
export class Intersections {
  private readonly merged = new Map<string, ObjectType>();
  private readonly parts = new Map<DataType, DataType[]>();

  constructor(private readonly graph: Graph) {}

  of(types: DataType[]): DataType {
    const distinct = [...new Set(types)].filter((type) => type !== EMPTY);
    if (distinct.length === 0) return EMPTY;
    if (types.includes(EMPTY)) return filterMembers(this.of(distinct), (type) => !isNullish(type));
    if (distinct.length === 1) return distinct[0];
    let combinations: DataType[][] = [[]];
    for (const members of distinct.map(membersOf)) {
      if (combinations.length * members.length > MAX_COMBINATIONS) return UNKNOWN;
      combinations = combinations.flatMap((chosen) => members.map((member) => [...chosen, member]));
    }
    return this.graph.step(() => union(combinations.map((chosen) => this.combine(chosen))), combinations.length);
  }

  private combine(types: DataType[]): DataType {
    const known = types.filter((type) => type.kind !== "unknown");
    const others = known.filter((type) => type.kind !== "object");
    if (others.length === 0) return known.length > 0 ? this.mergeObjects(types) : UNKNOWN;
    if (others.some((type) => type.kind !== others[0].kind)) return others.every(isIndivisible) ? NEVER : UNKNOWN;
    if (!isIndivisible(others[0])) return new Set(types).size === 1 ? types[0] : UNKNOWN;
    if (isNullish(others[0]) && others.length < known.length) return NEVER;
    // An object beside a primitive is a brand, which does not exist at run time.
    const literals = others.filter((type) => literalOf(type) !== undefined);
    return new Set(literals.map(literalOf)).size > 1 ? NEVER : (literals[0] ?? others[0]);
  }

  private mergeObjects(types: DataType[]): DataType {
    const parts = [...new Set(types.flatMap((type) => this.parts.get(type) ?? [type]))];
    if (parts.length === 1) return parts[0];
    const key = parts.map((part) => this.graph.id(part)).join();
    const type = this.merged.get(key) ?? this.buildObject(parts);
    this.merged.set(key, type);
    this.parts.set(type, parts);
    return type;
  }

  private buildObject(parts: DataType[]): ObjectType {
    const objects = parts.filter((part) => part.kind === "object");
    const fields = new Map<string, Field>();
    for (const name of new Set(objects.flatMap((object) => [...object.fields.keys()]))) {
      fields.set(name, this.mergeFields(objects.flatMap((object) => object.fields.get(name) ?? [])));
    }
    if (objects.length < parts.length) return this.graph.object(fields, () => UNKNOWN);
    const rests = objects.flatMap((object) => restOf(object) ?? []);
    return this.graph.object(fields, rests.length > 0 ? () => this.of(rests.map((rest) => rest())) : undefined);
  }

  private mergeFields(fields: Field[]): Field {
    if (fields.length === 1) return fields[0];
    const optional = fields.every((field) => field.optional);
    const rust = fields.flatMap((field) => field.rust);
    return this.graph.field(() => this.of(fields.map((field) => field.type)), optional, rust);
  }
}

export function isNullish(type: DataType): boolean {
  return type.kind === "null" || type.kind === "undefined";
}
