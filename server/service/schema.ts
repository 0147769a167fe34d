/** A position in a `Schema`. */
export type TypeIndex = number;

export interface SchemaField {
  name: string;
  type: TypeIndex;
  /** Declared so, or given a value by `@Default`. */
  optional?: true;
}

export type SchemaType =
  | { kind: "unknown" | "null" | "undefined" | "bigint" | "date" | "function" }
  | { kind: "string" | "number" | "boolean"; literal?: string | number | boolean }
  | { kind: "array" | "set"; element: TypeIndex }
  | { kind: "tuple"; elements: TypeIndex[] }
  | { kind: "map"; key: TypeIndex; value: TypeIndex }
  | { kind: "object"; fields: SchemaField[]; rest?: TypeIndex }
  | { kind: "union"; members: TypeIndex[] };

/** A component's data type, which comes first, and all that it refers to. A list, because types can be recursive. */
export type Schema = SchemaType[];

const NOUNS = {
  unknown: "any value",
  null: "null",
  undefined: "left out",
  bigint: "a whole number",
  date: "a date such as 2030-01-31 or 2030-01-31T09:30:00Z",
  function: "a function, which cannot be sent",
  string: "a string",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  set: "a list",
  map: "an object",
  object: "an object",
};

/** Completes "it must be …". */
export const describeType = (schema: Schema, index: TypeIndex): string => {
  const type = schema[index];
  if (type.kind === "union")
    return [...new Set(type.members.map((member) => describeType(schema, member)))].join(" or ");
  if (type.kind === "tuple") return `a list of ${type.elements.length}`;
  return "literal" in type ? JSON.stringify(type.literal) : NOUNS[type.kind];
};
