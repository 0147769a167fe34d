import type { DataType, Field } from "../project/data-type.js";
import { leastKnown, membersOf } from "../project/types/union.js";

export { typesIn } from "../project/types/walk.js";

export const UNKNOWN: DataType = { kind: "unknown" };
const UNDEFINED: DataType = { kind: "undefined" };

const SCALAR_KINDS = new Set(["string", "number", "boolean", "bigint", "date"]);

const isPresent = ({ kind }: DataType): boolean => kind !== "null" && kind !== "undefined";

/** What a value can be, `null` and `undefined` aside. */
export function presentMembersOf(type: DataType): DataType[] {
  if (type.kind === "union") return type.members.filter(isPresent);
  return isPresent(type) ? [type] : [];
}

export function mayBe(type: DataType, ...kinds: DataType["kind"][]): boolean {
  return type.kind === "union" ? type.members.some(({ kind }) => kinds.includes(kind)) : kinds.includes(type.kind);
}

export function isOnly(type: DataType, ...kinds: DataType["kind"][]): boolean {
  if (type.kind !== "union") return kinds.includes(type.kind) && isPresent(type);
  const members = presentMembersOf(type);
  return members.length > 0 && members.every(({ kind }) => kinds.includes(kind));
}

/** A primitive or a date: something with no fields to pick from. */
export function isScalar(type: DataType): boolean {
  return type.kind === "union" ? type.members.every(isScalar) : SCALAR_KINDS.has(type.kind) || !isPresent(type);
}

export function unionOf(types: DataType[]): DataType {
  if (types.length === 1 && types[0].kind !== "union") return types[0];
  const members = [...new Set(types.flatMap(membersOf))];
  if (!members.length) return UNKNOWN;
  return leastKnown(members) ?? (members.length === 1 ? members[0] : { kind: "union", members });
}

export function fieldType(type: DataType, key: string): DataType {
  const declared = type.kind === "object" ? type.fields.get(key) : undefined;
  if (declared && !declared.optional && declared.type.kind !== "union" && isPresent(declared.type))
    return declared.type;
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
    if (member.kind !== "object") return [member.kind === "unknown" ? member : UNKNOWN];
    return [...[...member.fields.values()].map((field) => field.type), ...(member.rest ? [member.rest] : [])];
  });
  return unionOf(types);
}

/** As `itemType`, with the keys of a map too where they are objects, as those have fields to pick from. */
export function memberType(type: DataType): DataType {
  const keys = presentMembersOf(type).flatMap((member) =>
    member.kind === "map" && !isScalar(member.key) ? member.key : [],
  );
  return keys.length ? unionOf([itemType(type), ...keys]) : itemType(type);
}

/** A set's keys are its members. */
export function hasObjectKeys(type: DataType): boolean {
  return presentMembersOf(type).some(
    (member) => member.kind === "set" || (member.kind === "map" && !isScalar(member.key)),
  );
}

export function declaredFields(type: DataType): string[] {
  if (type.kind === "object") return [...type.fields.keys()];
  return [
    ...new Set(presentMembersOf(type).flatMap((member) => (member.kind === "object" ? [...member.fields.keys()] : []))),
  ];
}

/** Whether the declared fields are all that there are. */
export function isClosed(type: DataType): boolean {
  if (type.kind !== "union") return type.kind === "object" && !type.rest;
  const members = presentMembersOf(type);
  return members.length > 0 && members.every(isClosed);
}

/** Whether all that a value of one type can hold, at any depth, is declared by another too. */
export function declaresNoMore(type: DataType, bound: DataType, assumed = new Map<DataType, Set<DataType>>()): boolean {
  // Such a bound leaves nothing out: an object in a primitive's place is sent whole.
  if (isScalar(bound) || presentMembersOf(bound).some(declaresNothing)) return true;
  const members = presentMembersOf(type).filter((member) => !isScalar(member));
  if (!members.length || members.some(declaresNothing)) return false;
  const bounds = presentMembersOf(bound).filter((member) => !isScalar(member));
  return members.every((member) => {
    const compared = assumed.get(member) ?? new Set();
    if (bounds.every((other) => compared.has(other))) return true;
    assumed.set(member, new Set([...compared, ...bounds]));
    const hasRest = bounds.some((other) => other.kind !== "object" || other.rest);
    const isEachWithin = (inner: DataType): boolean => hasRest && declaresNoMore(inner, memberType(bound), assumed);
    if (member.kind !== "object") return isEachWithin(memberType(member));
    const isWithin = ([name, field]: [string, Field]): boolean =>
      (hasRest || declaredFields(bound).includes(name)) && declaresNoMore(field.type, fieldType(bound, name), assumed);
    return [...member.fields].every(isWithin) && (!member.rest || isEachWithin(member.rest));
  });
}

/** Whether a type gives no fields to go by, so that a value of it escapes whole. */
export function declaresNothing(type: DataType): boolean {
  return (
    type.kind === "unknown" || type.kind === "function" || (type.kind === "object" && !type.fields.size && !type.rest)
  );
}
