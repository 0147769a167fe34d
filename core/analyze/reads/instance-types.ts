import type { DataType } from "../../project/data-type.js";
import { hasUnresolved } from "../../project/types/walk.js";
import { UNKNOWN, declaresNoMore, mayBe, presentMembersOf, typesIn, unionOf } from "../types.js";

// A transport sends all of an instance, however little of it code reads. These find the records that would go with it.

/** @param isAnyClass A type that declares only fields may be a class's too. */
export function mayCarryRecords(type: DataType, isAnyClass: boolean): boolean {
  return presentMembersOf(type).some(
    (member) =>
      member.kind === "object" &&
      (isAnyClass || !isRecord(member) || [...member.fields.values()].some(({ isGetter }) => isGetter)) &&
      [...typesIn(member)].some((inner) => inner !== member && isRecord(inner)),
  );
}

/** What a method gives, where that can bound records. Any other result is followed as a value of no type. */
export function resultTypeOf(receiver: DataType, method: string): DataType {
  const results = presentMembersOf(receiver).map(
    (member) => (member.kind === "object" && member.fields.get(method)?.returns?.()) || UNKNOWN,
  );
  const result = unionOf(results);
  const objects = [...typesIn(result)].filter(({ kind }) => kind === "object");
  const isData = presentMembersOf(result).every((member) => member.kind !== "object" || isRecord(member));
  return isData && (objects.some(isRecord) || hasUnresolved(result)) ? result : UNKNOWN;
}

/** Whether a class holds records of a type that none of its fields and getters has. The server cannot find those. */
export function keepsRecords(type: DataType): boolean {
  if (type.kind !== "object" || !type.kept) return false;
  const reached = [...typesIn(type)].filter(isRecord);
  return [...typesIn(type.kept)].some(
    (kept) => isRecord(kept) && !reached.some((other) => declaresNoMore(kept, other)),
  );
}

function isRecord(type: DataType): boolean {
  return (
    type.kind === "object" && !type.rest && ![...type.fields.values()].some((field) => mayBe(field.type, "function"))
  );
}
