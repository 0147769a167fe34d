import type { DataType, ObjectType, UnionType } from "../../../project/data-type.js";
import { claim, identifier, itemPath, pascalCase } from "../syntax.js";
import { NUMBER, STRING, mixesAbsences, partsOf } from "./type.js";
import type { Definition, Enum, Struct, Type, Variants } from "./type.js";

/** Where a type without a name of its own is put, and what it is called there. */
export interface Home {
  file: string;
  name: string;
}

/** Why a type has no Rust form, as the end of "it is …". */
export type Unsupported = string;

/** Such a field is left out, and reads as absent: only the browser could be given one. */
export const A_FUNCTION: Unsupported = "a function";

const LONGEST_TUPLE = 6;

/** Names that generated code uses unqualified. */
const RESERVED = new Set("Box Err From Into Iterator None Ok Option Result Self Some String Value Vec".split(" "));

/** Turns the project's TypeScript types into Rust structs and enums, each once. */
export class Definitions {
  readonly all: Definition[] = [];
  usesChrono = false;
  private readonly known = new Map<unknown, Type | Unsupported>();
  private readonly names = new Map<string, Set<string>>();

  constructor(private readonly moduleOf: (file: string) => string) {}

  resolve(type: DataType, home: Home): Type | Unsupported {
    const start = this.all.length;
    const resolved = this.convert(type, home);
    for (const definition of this.all.slice(start)) boxCycles(definition);
    return resolved;
  }

  private convert(type: DataType, home: Home): Type | Unsupported {
    if (type.kind === "unknown") return "of a type that could not be resolved";
    if (type.kind === "function") return A_FUNCTION;
    if (type.kind === "date") this.usesChrono = true;
    if (type.kind === "union") return this.union(type, home, false);
    const known = this.known.get(type);
    if (known) return known;
    this.known.set(type, "a list or a record that holds only itself");
    const converted = this.compound(type, home);
    // Not kept, so that a struct that is being defined can be reached through the same list again.
    if (typeof converted === "string" || converted.kind !== "struct") this.known.delete(type);
    const isMixed = typeof converted !== "string" && mixesAbsences(converted);
    return isMixed ? "a tuple or a map with null in one place and undefined in another" : converted;
  }

  private compound(type: Exclude<DataType, UnionType>, home: Home): Type | Unsupported {
    const of = (parts: DataType[], build: (types: Type[]) => Type): Type | Unsupported => {
      const types = parts.map((part) => this.convert(part, { ...home, name: `${home.name}Item` }));
      return types.find((part) => typeof part === "string") ?? build(types as Type[]);
    };
    switch (type.kind) {
      case "array":
        return of([type.element], ([element]) => ({ kind: "list", element, isStored: true }));
      case "set":
        return of([type.element], ([element]) => ({ kind: "set", element }));
      case "map":
        return of([type.key, type.value], ([key, value]) => ({ kind: "map", key, value }));
      case "tuple":
        if (!type.elements.length || type.elements.length > LONGEST_TUPLE)
          return `a tuple of ${type.elements.length} items`;
        return of(type.elements, (elements) => ({ kind: "tuple", elements, isStored: true }));
      case "object":
        if (type.fields.size || !type.rest) return this.struct(type, home);
        return of([type.rest], ([element]) => ({ kind: "record", element }));
      default:
        return { kind: type.kind } as Type;
    }
  }

  private struct(type: ObjectType, home: Home): Struct {
    const { file, ...defined } = this.place(type, home);
    const struct: Struct = { kind: "struct", ...defined, fields: new Map(), omitted: new Map(), isOpen: !!type.rest };
    this.define(type, struct);
    const taken = new Set<string>();
    for (const [key, field] of type.fields) {
      const inner = { file, name: struct.name + pascalCase(key) };
      const converted = this.within(() => {
        // A discriminant is an enum of one member, so that it cannot be given another value.
        if (field.type.kind === "string" && field.type.literal !== undefined && !field.optional) {
          return this.several({ kind: "union", members: [field.type] }, [field.type], inner);
        }
        if (!field.optional) return this.convert(field.type, inner);
        return this.union(
          field.type.kind === "union" ? field.type : { kind: "union", members: [field.type] },
          inner,
          true,
        );
      });
      if (typeof converted === "string") struct.omitted.set(key, converted);
      else {
        const name = claim(taken, identifier(key));
        struct.fields.set(key, { name, type: converted, isOptional: field.optional, annotations: field.rust });
      }
    }
    return struct;
  }

  /** A named type breaks a cycle, so the lists around it may be entered again from inside. */
  private within<Result>(convert: () => Result): Result {
    const entered = [...this.known].filter(([, known]) => typeof known === "string");
    for (const [type] of entered) this.known.delete(type);
    const result = convert();
    for (const [type, known] of entered) this.known.set(type, known);
    return result;
  }

  private union(type: UnionType, home: Home, isOptional: boolean): Type | Unsupported {
    const has = (kind: string): boolean => type.members.some((member) => member.kind === kind);
    const members = type.members.filter(({ kind }) => kind !== "null" && kind !== "undefined");
    const absent = isOptional || has("undefined") ? "undefined" : has("null") ? "null" : undefined;
    if (!members.length) return { kind: absent ?? "never" };
    const inner =
      members.length === 1 && !type.memberNames ? this.convert(members[0], home) : this.several(type, members, home);
    return typeof inner === "string" || !absent ? inner : { kind: "optional", inner, absent };
  }

  private several(type: UnionType, members: DataType[], home: Home): Type | Unsupported {
    // `Status | null` is a new union of the same members as `Status`.
    const isSame = (other: unknown): boolean =>
      Array.isArray(other) && other.length === members.length && members.every((member, at) => member === other[at]);
    const known = [...this.known].find(([other]) => isSame(other))?.[1];
    if (known) return known;
    const values = members.map((member) => ("literal" in member ? member.literal : undefined));
    if (!type.memberNames && members.every(({ kind }) => kind === "number")) return NUMBER;
    if (!type.memberNames && !values.every((value) => typeof value === "string")) {
      return members.every(({ kind }) => kind === "string") ? STRING : this.variants(type, members, home);
    }
    const taken = new Set(["Self"]);
    const named = (values as (string | number)[]).map((value, at) => ({
      name: claim(taken, variantName(type.memberNames?.[at] ?? `${value}`)),
      value,
    }));
    const { file, ...defined } = this.place(type, home);
    return this.define<Enum>(members, { kind: "enum", ...defined, members: named });
  }

  private variants(type: UnionType, members: DataType[], home: Home): Type | Unsupported {
    if (members.some(({ kind }) => kind === "function")) return A_FUNCTION;
    const { file, ...defined } = this.place(type, home);
    const variants = this.define<Variants>(members, { kind: "variants", ...defined, members: [] });
    const taken = new Set(["Self"]);
    let unsupported: Unsupported | undefined;
    for (const member of members) {
      const label = variantName(labelOf(member));
      const converted = this.within(() => this.convert(member, { file, name: variants.name + label }));
      if (typeof converted === "string") unsupported = converted;
      else if (member.kind === "object" || "element" in member || "elements" in member || !taken.has(label)) {
        variants.members.push({ name: claim(taken, label), type: converted });
      }
    }
    if (!unsupported) return variants;
    // Whatever already refers to it keeps the variants that do have a form.
    this.known.delete(members);
    return unsupported;
  }

  private place({ declaration }: ObjectType | UnionType, home: Home) {
    const file = declaration?.file ?? home.file;
    const module = this.moduleOf(file);
    const taken = this.names.get(module) ?? new Set();
    this.names.set(module, taken);
    // A second use of a generic type is named after where it is used.
    const own = declaration && identifier(declaration.name.replace(/^./u, (initial) => initial.toUpperCase()));
    const wanted = own && !taken.has(own) ? own : home.name;
    const name = claim(taken, RESERVED.has(wanted) ? `${wanted}Data` : wanted);
    return { file, module, name, path: itemPath(module, name), annotations: declaration?.rust ?? [] };
  }

  private define<Defined extends Definition>(key: unknown, definition: Defined): Defined {
    this.known.set(key, definition);
    this.all.push(definition);
    return definition;
  }
}

function variantName(text: string): string {
  return pascalCase(text).replace(/^(?=\d)/, "N") || "Empty";
}

/** An object in a union goes by its name, or else by its discriminant. */
function labelOf(member: DataType): string {
  if (member.kind !== "object") return member.kind;
  const literals = [...member.fields.values()].map(({ type }) => (type.kind === "string" ? type.literal : undefined));
  return member.declaration?.name ?? literals.find(Boolean) ?? "Object";
}

function boxCycles(definition: Definition): void {
  if (definition.kind === "enum") return;
  for (const member of definition.kind === "struct" ? definition.fields.values() : definition.members) {
    const inline = new Set([member.type]);
    for (const type of inline) {
      if (!("element" in type) && type.kind !== "map") for (const part of partsOf(type)) inline.add(part);
    }
    // A union's own variants stay unboxed where a struct's field can take the box.
    member.isBoxed = inline.has(definition) && (definition.kind === "struct" || member.type.kind !== "struct");
  }
}
