import type { DataType } from "../project/data-type.js";
import { membersOf } from "../project/types/union.js";

export const UNKNOWN: DataType = { kind: "unknown" };
const UNDEFINED: DataType = { kind: "undefined" };

const SCALAR_KINDS = new Set(["string", "number", "boolean", "bigint", "date"]);

/** What a value can be, `null` and `undefined` aside. */
export function presentMembersOf(type: DataType): DataType[] {
  return membersOf(type).filter(({ kind }) => kind !== "null" && kind !== "undefined");
}

export function mayBe(type: DataType, ...kinds: DataType["kind"][]): boolean {
  return membersOf(type).some(({ kind }) => kinds.includes(kind));
}

export function isOnly(type: DataType, ...kinds: DataType["kind"][]): boolean {
  const members = presentMembersOf(type);
  return members.length > 0 && members.every(({ kind }) => kinds.includes(kind));
}

/** A primitive or a date: something with no fields to pick from. */
export function isScalar(type: DataType): boolean {
  return presentMembersOf(type).every(({ kind }) => SCALAR_KINDS.has(kind));
}

function unionOf(types: DataType[]): DataType {
  const members = [...new Set(types.flatMap(membersOf))];
  if (!members.length || members.some(({ kind }) => kind === "unknown")) return UNKNOWN;
  return members.length === 1 ? members[0] : { kind: "union", members };
}

export function fieldType(type: DataType, key: string): DataType {
  const types = presentMembersOf(type).flatMap((member): DataType[] => {
    if (member.kind === "object") {
      const field = member.fields.get(key);
      return field ? (field.optional ? [field.type, UNDEFINED] : [field.type]) : [member.rest ?? UNDEFINED, UNDEFINED];
    }
    if (member.kind !== "array" && member.kind !== "tuple") return [member.kind === "unknown" ? member : UNDEFINED];
    if (key === "length") return [{ kind: "number" }];
    return [
      /^\d+$/.test(key) ? (member.kind === "tuple" ? (member.elements[+key] ?? UNKNOWN) : member.element) : UNKNOWN,
    ];
  });
  const found = unionOf(types);
  // A field that no type declares could hold anything.
  return presentMembersOf(found).length ? found : UNKNOWN;
}

/** Of an array's or a set's members, or of a record's or a map's values. */
export function itemType(type: DataType): DataType {
  const types = presentMembersOf(type).flatMap((member): DataType[] => {
    if (member.kind === "array" || member.kind === "set") return [member.element];
    if (member.kind === "tuple") return member.elements;
    if (member.kind === "map") return [member.value];
    if (member.kind !== "object") return [UNKNOWN];
    return [...[...member.fields.values()].map((field) => field.type), ...(member.rest ? [member.rest] : [])];
  });
  return unionOf(types);
}

export function declaredFields(type: DataType): string[] {
  return [
    ...new Set(presentMembersOf(type).flatMap((member) => (member.kind === "object" ? [...member.fields.keys()] : []))),
  ];
}

/** Whether the declared fields are all that there are. */
export function isClosed(type: DataType): boolean {
  const members = presentMembersOf(type);
  return members.length > 0 && members.every((member) => member.kind === "object" && !member.rest);
}

/** A type and every type inside it. */
export function typesIn(type: DataType): Set<DataType> {
  const all = new Set([type]);
  for (const member of all) {
    if (member.kind === "map") all.add(member.key);
    if (member.kind === "union") member.members.forEach((inner) => all.add(inner));
    else if (member.kind === "tuple") member.elements.forEach((inner) => all.add(inner));
    else if (member.kind === "array" || member.kind === "set") all.add(member.element);
    else if (member.kind === "map") all.add(member.value);
    else if (member.kind === "object") {
      member.fields.forEach((field) => all.add(field.type));
      if (member.rest) all.add(member.rest);
    }
  }
  return all;
}

/** Whether a type gives no fields to go by, so that a value of it escapes whole. */
export function declaresNothing(type: DataType): boolean {
  return (
    type.kind === "unknown" || type.kind === "function" || (type.kind === "object" && !type.fields.size && !type.rest)
  );
}
