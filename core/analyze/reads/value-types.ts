import type { DataType, Field, ObjectType } from "../../project/data-type.js";
import { UNKNOWN, declaredFields, fieldType, isClosed, isScalar, itemType, unionOf } from "../types.js";
import type { Made, Possible, Value } from "./values.js";

const PRIMITIVE: DataType = { kind: "string" };

/** What the data's types say of a value, through the objects and the copies that code makes. */
export function typeOfValue(given: Value): DataType {
  const types = new Map<Made, DataType>();

  const typeOf = (value: Value): DataType => (value.length ? unionOf(value.map(typeOfOne)) : PRIMITIVE);

  const typeOfOne = (possible: Possible): DataType => {
    if (possible.kind === "data") return possible.need.type;
    if (possible.kind === "literal" || possible.kind === "primitive" || possible.kind === "function") return PRIMITIVE;
    if (possible.kind !== "made") return UNKNOWN;
    if (!types.has(possible)) {
      // For one that holds itself.
      types.set(possible, UNKNOWN);
      types.set(possible, typeOfMade(possible));
    }
    return types.get(possible)!;
  };

  const typeOfMade = (made: Made): DataType => {
    const members = (): DataType => typeOf([...made.entries().flatMap(([, value]) => value), ...made.others.peek()]);
    if (made.form === "object") return typeOfObject(made);
    if (made.form === "map") return { kind: "map", key: typeOf(made.keys.peek()), value: members() };
    return made.form === "array" || made.form === "set" ? { kind: made.form, element: members() } : UNKNOWN;
  };

  const typeOfObject = (made: Made): ObjectType => {
    const fields = new Map<string, Field>();
    const add = (name: string, type: DataType): unknown =>
      fields.set(name, { type: unionOf([type, fields.get(name)?.type ?? type]), optional: true, rust: [] });
    for (const [name, value] of made.entries()) add(name, typeOf(value));
    const sources = made.spreads
      .peek()
      .map(typeOfOne)
      .filter((type) => !isScalar(type));
    for (const source of sources)
      for (const name of declaredFields(source)) if (!made.without.includes(name)) add(name, fieldType(source, name));
    const rests = [...made.others.peek().map(typeOfOne), ...sources.filter((type) => !isClosed(type)).map(itemType)];
    return {
      kind: "object",
      fields,
      ...(rests.length && { rest: unionOf(rests) }),
    };
  };

  return typeOf(given);
}
