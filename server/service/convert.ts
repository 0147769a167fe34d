import { isContainer, isRecord } from "../../runtime/server/carry/kinds.js";
import type { Data } from "../../runtime/server/component.js";
import type { TableType, TypeIndex, TypeTable } from "../../runtime/shared/type-table.js";
import { parseJson } from "./json.js";
import { QueryValue } from "./query.js";
import { Refusal, shortened, type Path } from "./refusal.js";
import { MISMATCH, scalarFromJson, scalarFromText } from "./scalars.js";
import { describeType } from "./schema.js";

type Of<Kind> = Extract<TableType, { kind: Kind }>;

const STRUCTURES = new Set(["array", "set", "tuple", "map", "object"]);

/** Makes a component's data of parsed JSON or a parsed query, or throws a `Refusal` that names the field. */
export const convert = (schema: TypeTable, input: object): Data => new Converter(schema).value(input, 0, []) as Data;

class Converter {
  /** Without this, a recursive union would be tried twice as often at each level down. */
  readonly #unions = new Map<object, Map<TypeIndex, unknown>>();

  constructor(private readonly schema: TypeTable) {}

  value(input: unknown, index: TypeIndex, path: Path): unknown {
    const type = this.schema[index];
    if (input instanceof QueryValue && input.texts.length && input.fields.size) {
      throw new Refusal("is given both as a value and as fields.", path);
    }
    const value = type.kind === "union" ? this.#union(input, index, path) : this.#ofKind(input, type, path);
    if (value instanceof Refusal) throw value;
    if (value !== MISMATCH && !("literal" in type && type.literal !== value)) return value;
    throw new Refusal(`must be ${describeType(this.schema, index)}, not ${describeInput(input)}.`, path);
  }

  #ofKind(input: unknown, type: TableType, path: Path): unknown {
    if (type.kind === "unknown") return untyped(input);
    const text = textOf(input);
    if (!STRUCTURES.has(type.kind))
      return text === undefined ? scalarFromJson(type.kind, input) : scalarFromText(type.kind, text);
    // In a list of strings, text that looks like JSON is just the first string.
    const isListOfText =
      "element" in type && this.#kindsOf(type.element).some((kind) => kind === "string" || kind === "unknown");
    const isJson =
      text !== undefined && !isListOfText && text.startsWith(type.kind === "object" || type.kind === "map" ? "{" : "[");
    const structure = isJson ? parseJson(text, path) : input;

    if (type.kind === "object") return this.#object(structure, type, path);
    if (type.kind === "map") {
      const entries = entriesOf(structure)?.map(([key, member]): [unknown, unknown] => [
        this.value(QueryValue.of(key), type.key, [...path, key]),
        this.value(member, type.value, [...path, key]),
      ]);
      return entries ? new Map(entries) : MISMATCH;
    }
    const list = type as Of<"tuple"> | Of<"array" | "set">;
    const items = itemsOf(structure);
    if (!items || (list.kind === "tuple" && items.length !== list.elements.length)) return MISMATCH;
    const values = items.map((item, at) =>
      this.value(item, list.kind === "tuple" ? list.elements[at] : list.element, [...path, at]),
    );
    return list.kind === "set" ? new Set(values) : values;
  }

  #object(input: unknown, { fields, rest }: Of<"object">, path: Path): unknown {
    const entries = entriesOf(input);
    if (!entries) return MISMATCH;
    const declared = new Map(fields.map((field) => [field.name, field]));
    const converted = entries.flatMap(([name, member]): [string, unknown][] => {
      const field = declared.get(name);
      const type = field?.type ?? rest;
      declared.delete(name);
      if (type === undefined) {
        // Further down it is a record's other columns. Here it is more likely a slip.
        if (path.length) return [];
        const known = fields.length ? `Its fields are ${fields.map((each) => each.name).join(", ")}.` : "It has none.";
        throw new Refusal(`is not a field of this component. ${known}`, [name]);
      }
      if ((field?.optional || field?.defaulted) && this.#meansAbsent(member, type)) return [];
      return [[name, this.value(member, type, [...path, name])]];
    });
    for (const { name, type, optional, defaulted } of declared.values()) {
      const kinds = this.#kindsOf(type);
      if (optional || defaulted || kinds.includes("undefined") || kinds.includes("unknown")) continue;
      // A query string can say `null` or an empty list only by leaving the name out.
      if (input instanceof QueryValue && kinds.includes("null")) converted.push([name, null]);
      else if (input instanceof QueryValue && (kinds.includes("array") || kinds.includes("set"))) {
        converted.push([name, this.value([], type, [...path, name])]);
      } else throw new Refusal(`is missing. It must be ${describeType(this.schema, type)}.`, [...path, name]);
    }
    // This defines its keys, so `__proto__` is a field like any other.
    return Object.fromEntries(converted);
  }

  /** Back ends write a missing value as `null` in JSON, and as nothing in a query. */
  #meansAbsent(input: unknown, type: TypeIndex): boolean {
    const kinds = this.#kindsOf(type);
    if (kinds.includes("null") || kinds.includes("unknown")) return false;
    return input === null || (textOf(input) === "" && !kinds.includes("string"));
  }

  #kindsOf(index: TypeIndex): string[] {
    const type = this.schema[index];
    return type.kind === "union" ? type.members.map((member) => this.schema[member].kind) : [type.kind];
  }

  #union(input: unknown, index: TypeIndex, path: Path): unknown {
    const { members } = this.schema[index] as Of<"union">;
    if (!isContainer(input)) return this.#bestMember(input, members, path);
    const known = this.#unions.get(input) ?? new Map<TypeIndex, unknown>();
    this.#unions.set(input, known);
    if (!known.has(index)) known.set(index, this.#bestMember(input, members, path));
    return known.get(index);
  }

  /** The value of the member that keeps most of the input, or else the refusal of the one that got furthest. */
  #bestMember(input: unknown, members: TypeIndex[], path: Path): unknown {
    const isString = (member: TypeIndex): number => Number(this.schema[member].kind === "string");
    const values: unknown[] = [];
    let furthest: Refusal | undefined;
    // Where a string will do, text stays as it was written: "007" is not 7.
    for (const member of [...members].sort((left, right) => isString(right) - isString(left))) {
      try {
        const value = this.value(input, member, path);
        if (!isRecord(value)) return value;
        values.push(value);
      } catch (refusal) {
        if (!(refusal instanceof Refusal)) throw refusal;
        const isFurther = refusal.path.length > (furthest?.path ?? path).length;
        if (isFurther || (refusal.path.length === furthest?.path.length && !this.#isOtherVariant(member, refusal)))
          furthest = refusal;
      }
    }
    values.sort((left, right) => Object.keys(right as object).length - Object.keys(left as object).length);
    return values[0] ?? furthest ?? MISMATCH;
  }

  /** The refusal is about a discriminant, so the input never meant this member. */
  #isOtherVariant(member: TypeIndex, { path }: Refusal): boolean {
    const type = this.schema[member];
    return (
      type.kind === "object" &&
      type.fields.some((field) => field.name === path.at(-1) && "literal" in this.schema[field.type])
    );
  }
}

const textOf = (input: unknown): string | undefined =>
  input instanceof QueryValue && input.texts.length === 1 ? input.texts[0] : undefined;

const entriesOf = (input: unknown): [string, unknown][] | undefined => {
  if (input instanceof QueryValue) return input.texts.length ? undefined : [...input.fields];
  // PHP writes an empty object as an empty list.
  if (Array.isArray(input)) return input.length ? undefined : [];
  return isRecord(input) ? Object.entries(input) : undefined;
};

const itemsOf = (input: unknown): unknown[] | undefined => {
  if (!(input instanceof QueryValue)) return Array.isArray(input) ? input : undefined;
  if (input.texts.length) return input.texts.map(QueryValue.of);
  const items = Array.from({ length: input.fields.size }, (_, index) => input.fields.get(`${index}`));
  return items.includes(undefined) ? undefined : items;
};

/** With no type to go by, a query's values stay text. */
const untyped = (input: unknown): unknown => {
  if (!(input instanceof QueryValue)) return input;
  if (input.texts.length) return textOf(input) ?? input.texts;
  const items = input.fields.size ? itemsOf(input) : undefined;
  return items?.map(untyped) ?? Object.fromEntries([...input.fields].map(([key, member]) => [key, untyped(member)]));
};

const describeInput = (input: unknown): string => {
  if (input instanceof QueryValue && input.texts.length > 1) return `${input.texts.length} values`;
  const value = textOf(input) ?? input;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return isContainer(value) ? "an object" : JSON.stringify(typeof value === "string" ? shortened(value) : value);
};
