/**
 * What is known of a TypeScript type. It is a hint: `unknown` is always a correct answer.
 * Recursive types are cyclic graphs, so a walk must remember what it has seen.
 */
export type DataType =
  | UnknownType
  | { kind: "null" | "undefined" | "bigint" | "date" | "function" }
  | { kind: "string"; literal?: string }
  | { kind: "number"; literal?: number }
  | { kind: "boolean"; literal?: boolean }
  | { kind: "array" | "set"; element: DataType }
  | { kind: "tuple"; elements: DataType[] }
  | { kind: "map"; key: DataType; value: DataType }
  | ObjectType
  | UnionType;

export interface UnknownType {
  kind: "unknown";
  /**
   * Absent where the source says no more, as with `any`. Otherwise it could not be worked out, is a type parameter of
   * the component, or is one of the platform's classes, such as `URL`.
   */
  cause?: "unresolved" | "parameter" | "platform";
}

/** Where a named interface, alias or enum is declared. */
export interface Declaration {
  name: string;
  file: string;
  /** Its `@useRustStatement` texts. */
  rust: string[];
}

export interface ObjectType {
  kind: "object";
  /** In declaration order, inherited fields first. */
  fields: Map<string, Field>;
  /** The type of any other key: an index signature or `Record`, or `unknown` where a base could not be resolved. */
  rest?: DataType;
  /** Of a type with methods: what it may hold besides its fields, by its `#private` fields and its type arguments. */
  kept?: DataType;
  declaration?: Declaration;
}

export interface Field {
  type: DataType;
  optional: boolean;
  isGetter?: true;
  /** Of a method whose result is annotated. It is worked out when it is asked for, as a class may have hundreds. */
  returns?: () => DataType;
  rust: string[];
}

/** Flat: no member is a union. An enum is a union of literals with `memberNames`. */
export interface UnionType {
  kind: "union";
  members: DataType[];
  memberNames?: string[];
  declaration?: Declaration;
}
