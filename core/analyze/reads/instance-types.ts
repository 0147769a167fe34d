import type { DataType } from "../../project/data-type.js";
import { declaresNoMore, mayBe, presentMembersOf, typesIn } from "../types.js";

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
