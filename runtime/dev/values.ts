import { kindOf } from "../reactive/deep.js";
import type { TableType as Type } from "../shared/type-table.js";

const CLASS_NAMES = { array: "Array", tuple: "Array", date: "Date", map: "Map", set: "Set" };

/** Whether a value is of a type's kind, whatever it holds. */
function isKind(value: unknown, type: Type): boolean {
  if (type.kind == "unknown") return true;
  if (type.kind == "null") return value === null;
  if (type.kind == "object") return typeof value == "function" || (typeof value == "object" && !!value);
  if (!(type.kind in CLASS_NAMES)) return typeof value == type.kind && (!("literal" in type) || type.literal === value);
  const name = CLASS_NAMES[type.kind as keyof typeof CLASS_NAMES];
  return typeof value == "object" && !!value && (kindOf(value) == name || value instanceof globalThis[name as "Array"]);
}

/** The type, or those members of a union, that the value could be. */
export const typesFor = (value: unknown, type: Type, table: Type[]): Type[] =>
  (type.kind == "union" ? type.members.map((member) => table[member]) : [type]).filter((member) =>
    isKind(value, member),
  );

/** The type of a field or an item, where there is one. */
export function typeAt(type: Type, key: unknown, table: Type[]): Type | undefined {
  if (type.kind == "object") return table[type.fields.find(({ name }) => name === key)?.type ?? type.rest ?? -1];
  if (type.kind == "tuple") return table[type.elements[key as number]];
  if (type.kind == "map") return table[type.value];
  return "element" in type ? table[type.element] : undefined;
}

/** What plain data holds. An instance of a class is left alone, as its getters could do anything. */
export function entriesOf(value: object): [key: unknown, value: unknown][] {
  const kind = kindOf(value);
  if (kind == "Object") return Object.entries(value);
  if (kind == "Map") return [...(value as Map<unknown, unknown>)];
  return kind == "Array" || kind == "Set" ? [...[...(value as unknown[])].entries()] : [];
}

export function pathTo(path: string, key: unknown): string {
  if (typeof key != "string") return `${path}[${typeof key == "number" ? key : "…"}]`;
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key) ? `${path}.${key}` : `${path}[${JSON.stringify(key)}]`;
}

/** A type as TypeScript would write it, short of its depths. */
export function typeText(type: Type, table: Type[]): string {
  if (type.kind == "union") return type.members.map((member) => typeText(table[member], table)).join(" | ");
  if (type.kind == "object") return type.name ?? "an object";
  if (type.kind == "array" || type.kind == "tuple") return "an array";
  if ("literal" in type) return JSON.stringify(type.literal);
  return CLASS_NAMES[type.kind as keyof typeof CLASS_NAMES] ?? type.kind;
}
