import type { TypeIndex, TypeTable } from "../../runtime/shared/type-table.js";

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
export const describeType = (schema: TypeTable, index: TypeIndex): string => {
  const type = schema[index];
  if (type.kind === "union")
    return [...new Set(type.members.map((member) => describeType(schema, member)))].join(" or ");
  if (type.kind === "tuple") return `a list of ${type.elements.length}`;
  return "literal" in type ? JSON.stringify(type.literal) : NOUNS[type.kind];
};
