import type TypeScript from "typescript";

// The checker orders a union's members and a mapped type's keys by when it first met them, which depends on what it
// has been asked before. The server's build and the browser's must come to the same plan all the same.

/** How far down two objects are looked into to tell them apart. */
const DEPTH = 2;

const compare = (left: string, right: string): number => +(left > right) - +(left < right);

export function orderMembers(
  ts: typeof TypeScript,
  checker: TypeScript.TypeChecker,
  members: TypeScript.Type[],
): TypeScript.Type[] {
  const describe = (type: TypeScript.Type, depth: number): string => {
    if (type.isUnion()) return `${type.types.map((member) => describe(member, depth)).sort()}`;
    if (!(type.flags & ts.TypeFlags.StructuredType)) return checker.typeToString(type);
    if (depth >= DEPTH) return "{}";
    const item = type.getNumberIndexType();
    if (item) return `[${describe(item, depth + 1)}]`;
    const fields = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Method));
    return `{${fields.map((field) => `${field.name}:${describe(checker.getTypeOfSymbol(field), depth + 1)}`).sort()}}`;
  };
  // The usual union, of one type and `null` or `undefined`, is spared the work.
  if (members.filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined))).length < 2) return members;
  const keys = new Map(members.map((type) => [type, describe(type, 0)]));
  return members.toSorted((left, right) => compare(keys.get(left)!, keys.get(right)!));
}

/** As they are declared, which is also the order that a Rust struct should have. */
export function orderProperties(properties: TypeScript.Symbol[]): TypeScript.Symbol[] {
  const fileOf = ({ declarations }: TypeScript.Symbol): string => declarations?.[0]?.getSourceFile().fileName ?? "";
  const startOf = ({ declarations }: TypeScript.Symbol): number => declarations?.[0]?.pos ?? 0;
  return properties.toSorted(
    (left, right) =>
      compare(fileOf(left), fileOf(right)) || startOf(left) - startOf(right) || compare(left.name, right.name),
  );
}
