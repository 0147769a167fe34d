import type { DataType } from "../data-type.js";
import { isUnresolved } from "./union.js";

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

/** Whether a type checker might know more of it. */
export function hasUnresolved(type: DataType): boolean {
  return [...typesIn(type)].some(isUnresolved);
}
