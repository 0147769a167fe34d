import type { DataType, Field } from "../data-type.js";
import { isUnresolved, membersOf } from "./union.js";
import { hasUnresolved } from "./walk.js";

/**
 * Fills the gaps in a type that was read from its syntax with what a type checker found. The rest is kept, as only it
 * has the declarations and the Rust statements.
 */
export function refine(written: DataType, checked: DataType): DataType {
  const refined = new Map<DataType, DataType>();

  const visit = (known: DataType, found: DataType): DataType => {
    if (known.kind === "unknown") return isUnresolved(known) ? found : known;
    if (refined.has(known)) return refined.get(known)!;
    if (found.kind === "unknown" || !hasUnresolved(known)) return known;
    if (known.kind !== found.kind) return found;
    const result = { ...found };
    refined.set(known, result);
    return Object.assign(result, partsOf(known, found));
  };

  const partsOf = (known: DataType, found: DataType): object => {
    if ("element" in known && "element" in found) return { element: visit(known.element, found.element) };
    if (known.kind === "map" && found.kind === "map")
      return { key: visit(known.key, found.key), value: visit(known.value, found.value) };
    if (known.kind === "union" && found.kind === "union") {
      const only = (type: DataType, kind: string): DataType | undefined => {
        const [first, second] = membersOf(type).filter((member) => member.kind === kind);
        return second ? undefined : first;
      };
      const members = found.members.map((member) => {
        const partner = only(found, member.kind) && only(known, member.kind);
        return partner && !("literal" in partner) ? visit(partner, member) : member;
      });
      return { members, declaration: known.declaration };
    }
    if (known.kind !== "object" || found.kind !== "object") return {};
    const fields = new Map<string, Field>();
    for (const [name, field] of found.fields) {
      const own = known.fields.get(name);
      fields.set(
        name,
        own
          ? { ...field, type: visit(own.type, field.type), rust: own.rust, returns: own.returns ?? field.returns }
          : field,
      );
    }
    return { fields, declaration: known.declaration ?? found.declaration };
  };

  return visit(written, checked);
}
