import type { DataType } from "../data-type.js";
import { ANY, EMPTY, NEVER, UNKNOWN } from "./graph.js";

const SCALARS = new Set(["string", "number", "boolean", "bigint", "null", "undefined", "date", "function"]);

export function isIndivisible(type: DataType): boolean {
  return SCALARS.has(type.kind);
}

export function literalOf(type: DataType): string | number | boolean | undefined {
  return "literal" in type ? type.literal : undefined;
}

export function literalType(value: unknown): DataType {
  if (typeof value === "string") return { kind: "string", literal: value };
  if (typeof value === "number") return { kind: "number", literal: value };
  if (typeof value === "boolean") return { kind: "boolean", literal: value };
  if (typeof value === "bigint") return { kind: "bigint" };
  return value === null ? { kind: "null" } : UNKNOWN;
}

export function membersOf(type: DataType): DataType[] {
  return type.kind === "union" ? type.members : [type];
}

export function isUnresolved(type: DataType): boolean {
  return type.kind === "unknown" && type.cause === "unresolved";
}

/** The type that a union of these comes to, where any of them is unknown. */
export function leastKnown(types: DataType[]): DataType | undefined {
  const unknown = types.filter((type) => type.kind === "unknown");
  if (!unknown.length) return undefined;
  // Beside a record, even a class of the platform's leaves that record's fields unbounded.
  return (
    unknown.find(isUnresolved) ??
    unknown.find(({ cause }) => !cause) ??
    (types.some(({ kind }) => kind === "object") ? ANY : unknown[0])
  );
}

/** Flat and free of repeats: `"a" | string` is `string`, and `true | false` is `boolean`. */
export function union(types: DataType[]): DataType {
  const present = types.filter((type) => type !== NEVER);
  if (present.length === 1) return present[0];
  const all = present.flatMap(membersOf);
  const unknown = leastKnown(all.map((type) => (type === EMPTY ? ANY : type)));
  if (unknown) return unknown;
  const wide = new Set(all.filter((type) => literalOf(type) === undefined).map((type) => type.kind));
  if ([true, false].every((value) => all.some((type) => literalOf(type) === value))) wide.add("boolean");
  const distinct = new Map<unknown, DataType>();
  for (const type of all) {
    const member = literalOf(type) !== undefined && wide.has(type.kind) ? widen(type) : type;
    distinct.set(isIndivisible(member) ? `${member.kind} ${JSON.stringify(literalOf(member))}` : member, member);
  }
  const members = [...distinct.values()];
  return members.length > 1 ? { kind: "union", members } : (members[0] ?? NEVER);
}

export function widen(type: DataType): DataType {
  return type.kind === "string" || type.kind === "number" || type.kind === "boolean" ? { kind: type.kind } : type;
}

/** Keeps the node, and so its name, where nothing is removed. */
export function filterMembers(type: DataType, keep: (member: DataType) => boolean): DataType {
  const kept = membersOf(type).filter(keep);
  return kept.length === membersOf(type).length ? type : union(kept);
}

/** The property names that a type stands for, if it is made of literals alone. */
export function keyNames(type: DataType): string[] | undefined {
  const literals = membersOf(type).map(literalOf);
  return literals.includes(undefined) ? undefined : literals.map(String);
}
