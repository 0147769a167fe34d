/** A position in a `TypeTable`. */
export type TypeIndex = number;

export interface TableField {
  name: string;
  type: TypeIndex;
  optional?: true;
  /** `@Default` gives it a value. */
  defaulted?: true;
}

export type TableType =
  | { kind: "unknown" | "null" | "undefined" | "bigint" | "date" | "function" }
  | { kind: "string" | "number" | "boolean"; literal?: string | number | boolean }
  | { kind: "array" | "set"; element: TypeIndex }
  | { kind: "tuple"; elements: TypeIndex[] }
  | { kind: "map"; key: TypeIndex; value: TypeIndex }
  | { kind: "object"; name?: string; fields: TableField[]; rest?: TypeIndex }
  | { kind: "union"; members: TypeIndex[] };

/** A component's data type, which comes first, and all that it refers to. A list, because types can be recursive. */
export type TypeTable = TableType[];
