export type ScalarKind = "string" | "number" | "boolean" | "bigint" | "date" | "null" | "undefined";

/**
 * What the translator knows of a value. Each type has a borrowed form, which is `Copy` and is what expressions work
 * on. Those that data can be declared with also have a stored form, which is what a struct's field holds.
 */
export type Type =
  | { kind: ScalarKind }
  /** Evaluating it panics. Also the element of `[]`. */
  | { kind: "never" }
  /** A callback in `$data`, which only the browser calls. */
  | { kind: "function" }
  | { kind: "optional"; inner: Type; absent: "null" | "undefined" }
  | ListType
  | { kind: "record" | "set"; element: Type }
  | { kind: "map"; key: Type; value: Type }
  | { kind: "tuple"; elements: Type[]; isStored: boolean }
  | Definition
  | ObjectView
  | Choice;

export interface ListType {
  kind: "list";
  element: Type;
  /** The slice holds stored elements, and not borrowed ones. */
  isStored: boolean;
}

/** A public type that users construct. */
export type Definition = Struct | Enum | Variants;

interface Defined {
  module: string;
  name: string;
  path: string;
  /** Its `@useRustStatement` texts. */
  annotations: string[];
}

export interface Struct extends Defined {
  kind: "struct";
  fields: Map<string, Member & { isOptional: boolean; annotations: string[] }>;
  /** The fields that have no Rust type, each with the reason. */
  omitted: Map<string, string>;
  /** It may have keys besides those. */
  isOpen: boolean;
}

export interface Member {
  name: string;
  type: Type;
  /** Without a box the type would contain itself. */
  isBoxed?: boolean;
}

/** A union of string literals, or a TypeScript enum. */
export interface Enum extends Defined {
  kind: "enum";
  members: { name: string; value: string | number }[];
}

/** Any other union. */
export interface Variants extends Defined {
  kind: "variants";
  members: Member[];
}

/** An object that an expression makes. */
export interface ObjectView {
  kind: "object";
  path: string;
  /** `isOptional` where an undefined value stands for an absent key. */
  fields: Map<string, { type: Type; isOptional: boolean }>;
}

/** A value that is one of several types, such as that of `flag ? 1 : "none"`. */
export interface Choice {
  kind: "choice";
  path: string;
  options: Type[];
}

export const STRING: Type = { kind: "string" };
export const NUMBER: Type = { kind: "number" };
export const BOOLEAN: Type = { kind: "boolean" };
export const DATE: Type = { kind: "date" };
export const NEVER: Type = { kind: "never" };

const SCALARS: Partial<Record<Type["kind"], { stored: string; borrowed?: string }>> = {
  string: { stored: "String", borrowed: "&'a str" },
  number: { stored: "f64" },
  boolean: { stored: "bool" },
  bigint: { stored: "i128" },
  date: { stored: "::chrono::DateTime<::chrono::Utc>", borrowed: "prism::Date" },
  null: { stored: "prism::Null" },
  undefined: { stored: "()" },
  never: { stored: "()" },
  function: { stored: "Value<'static>" },
};

export function storedName(type: Type, isBoxed = false): string {
  if (type.kind === "optional") return `Option<${storedName(type.inner, isBoxed)}>`;
  if (isBoxed) return `Box<${storedName(type)}>`;
  if (type.kind === "list") return `Vec<${storedName(type.element)}>`;
  if (type.kind === "set") return `prism::Set<${storedName(type.element)}>`;
  if (type.kind === "record") return `::std::collections::BTreeMap<String, ${storedName(type.element)}>`;
  if (type.kind === "map") return `prism::Map<${storedName(type.key)}, ${storedName(type.value)}>`;
  if (type.kind === "tuple") return tupleOf(type.elements.map((element) => storedName(element)));
  return "path" in type ? type.path : SCALARS[type.kind]!.stored;
}

export function borrowedName(type: Type): string {
  const scalar = SCALARS[type.kind];
  if (scalar) return scalar.borrowed ?? scalar.stored;
  if (type.kind === "optional") return `Option<${borrowedName(type.inner)}>`;
  if (type.kind === "list") return `&'a [${type.isStored ? storedName(type.element) : borrowedName(type.element)}]`;
  if (type.kind === "tuple" && !type.isStored) return tupleOf(type.elements.map(borrowedName));
  if (type.kind === "enum") return type.path;
  if (type.kind !== "object" && type.kind !== "choice") return `&'a ${storedName(type)}`;
  return type.path + (partsOf(type).some((part) => borrowedName(part).includes("'a")) ? "<'a>" : "");
}

export function tupleOf(items: string[]): string {
  return `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
}

/** The types directly inside one. */
export function partsOf(type: Type): Type[] {
  if ("element" in type) return [type.element];
  if ("fields" in type) return [...type.fields.values()].map((field) => field.type);
  if (type.kind === "optional") return [type.inner];
  if (type.kind === "map") return [type.key, type.value];
  if (type.kind === "variants") return type.members.map((member) => member.type);
  return type.kind === "tuple" ? type.elements : type.kind === "choice" ? type.options : [];
}

/** Equal for types that are the same in Rust and in JavaScript. */
export function keyOf(type: Type): string {
  if ("path" in type) return type.path;
  const detail = "absent" in type ? type.absent : "isStored" in type ? type.isStored : "";
  return `${type.kind}${detail}(${partsOf(type).map(keyOf)})`;
}

export function isNullish({ kind }: Type): boolean {
  return kind === "null" || kind === "undefined";
}

export function isPrimitive(type: Type): boolean {
  return type.kind === "enum" || (type.kind in SCALARS && type.kind !== "date" && type.kind !== "function");
}

/** What a value may turn out to be, with the declared unions left whole. */
export function optionsOf(type: Type): Type[] {
  if (type.kind === "optional") return [type.inner, { kind: type.absent }];
  return type.kind === "choice" ? type.options : type.kind === "never" ? [] : [type];
}

/** The same, with them taken apart. */
export function leavesOf(type: Type): Type[] {
  return optionsOf(type).flatMap((option) => {
    if (option.kind === "variants") return partsOf(option).flatMap(leavesOf);
    return option.kind === "enum" ? enumKinds(option).map((kind): Type => ({ kind })) : option;
  });
}

export function enumKinds({ members }: Enum): ("string" | "number")[] {
  return [...new Set(members.map(({ value }) => typeof value as "string" | "number"))];
}

/** One bit for each level of nesting at which `None` stands for `absent`. `prism::Nulls` explains it. */
export function absenceBits(type: Type, absent: "null" | "undefined" = "null"): number {
  if ("path" in type) return 0;
  const inner = partsOf(type).reduce((bits, part) => bits | absenceBits(part, absent), 0);
  return type.kind === "optional" ? inner | Number(type.absent === absent) : inner << 1;
}

/** A tuple or a map that has `null` and `undefined` at one level, which those bits cannot tell apart. */
export function mixesAbsences(type: Type): boolean {
  return (absenceBits(type) & absenceBits(type, "undefined")) !== 0;
}
