import { stringLiteral } from "../syntax.js";
import { STRING, isNullish, keyOf, leavesOf, storedName, tupleOf, type Member, type Type } from "../types/type.js";
import { armsOf, cases } from "./cases.js";
import { asList, elementOf, itemAt } from "./lists.js";
import { member } from "./members.js";
import type { Expression, Surroundings } from "./scope.js";
import { failure, toValue } from "./values.js";

/** A value can never be of the type that is wanted. */
export class Mismatch extends Error {}

const NOWHERE = { start: 0, end: 0 };
const DEEPEST_COPY = 12;
const NARROWED_AWAY = failure(
  "A function that @useRustStatement supplies was given a value of another type than it declares.",
).code;

/** The stored type that suits a value, for a parameter that declares none. */
export function storableType(type: Type): Type {
  if (type.kind === "object" || type.kind === "choice") throw new Mismatch();
  if (type.kind === "optional") return { ...type, inner: storableType(type.inner) };
  if (type.kind === "list") return { ...type, element: storableType(type.element), isStored: true };
  return type.kind === "tuple" ? { ...type, elements: type.elements.map(storableType), isStored: true } : type;
}

/** Code that makes an owned copy of a value, as a type that TypeScript would let it be assigned to. */
export function store(value: Expression, target: Type, scope: Surroundings, depth = 0): string {
  const { code, type } = value;
  if (depth > DEEPEST_COPY) throw new Mismatch();
  if (type.kind === "never") return code;
  if (keyOf(type) === keyOf(target) && type.kind !== "optional") {
    scope.crate.definitions.usesChrono ||= type.kind === "date";
    return type.kind === "date"
      ? `${code}.to_chrono()`
      : type.kind === "number" || type.kind === "boolean"
        ? code
        : `${code}.to_owned()`;
  }
  const isWrapped = target.kind === "optional" && keyOf(target.inner) === keyOf(type);
  const arms = isWrapped ? undefined : armsOf(value, scope);
  if (arms) {
    const stored = arms.map(([, found]) => attempt(() => store(found, target, scope, depth)));
    if (stored.every((arm) => arm === undefined)) throw new Mismatch();
    return `(match ${code} { ${arms.map(([pattern], index) => `${pattern} => ${stored[index] ?? NARROWED_AWAY}`).join(", ")} })`;
  }
  const inner = (part: Expression, partType: Type): string => store(part, partType, scope, depth + 1);
  const boxed = (part: Expression, { type: partType, isBoxed }: Member): string =>
    !isBoxed
      ? inner(part, partType)
      : partType.kind === "optional"
        ? `${inner(part, partType)}.map(Box::new)`
        : `Box::new(${inner(part, partType)})`;
  if (target.kind === "optional")
    return isNullish(type)
      ? `None::<${storedName(target.inner)}>`
      : `Some(${store(value, target.inner, scope, depth)})`;
  if (target.kind === "variants") {
    const fitting = target.members.flatMap(
      (each) => attempt(() => `${target.path}::${each.name}(${boxed(value, each)})`) ?? [],
    );
    const same = target.members.find((each) => keyOf(each.type) === keyOf(type));
    if (same) return `${target.path}::${same.name}(${boxed(value, same)})`;
    if (fitting.length === 1) return fitting[0];
  } else if (target.kind === "enum" && leavesOf(type).every(({ kind }) => kind === "string" || kind === "number")) {
    const members = target.members.map(({ name }) => `${target.path}::${name}`).join(", ");
    const found = `[${members}].iter().copied().find(|member| member.to_value().equals(wanted))`;
    return `({ let wanted = ${toValue(value, scope)}; ${found}.unwrap_or_else(|| prism::fail(${stringLiteral(`Not a member of ${target.name}.`)})) })`;
  } else if (type.kind === "enum" && leavesOf(type).every(({ kind }) => kind === target.kind)) {
    return cases(value, scope, (plain) => plain).code + (target.kind === STRING.kind ? ".to_owned()" : "");
  } else if (target.kind === "list" && (type.kind === "list" || type.kind === "tuple")) {
    const list = asList(value, NOWHERE, scope);
    if (elementOf(list).kind === "never") return `Vec::<${storedName(target.element)}>::new()`;
    const item = scope.temporaries.variable("item");
    const body = { ...scope, temporaries: scope.temporaries.nested() };
    const copy = store(itemAt(list, item), target.element, body, depth + 1);
    return `${list.code}.iter().map(|${item}| { ${body.temporaries.declare(copy).join(" ")} let copy = ${copy}; copy }).collect::<Vec<_>>()`;
  } else if (target.kind === "tuple" && (type.kind === "list" || type.kind === "tuple")) {
    return tupleOf(target.elements.map((element, index) => inner(member(value, `${index}`, NOWHERE, scope), element)));
  } else if (target.kind === "struct" && "fields" in type) {
    const fields = [...target.fields].map(
      ([key, field]) => `${field.name}: ${boxed(member(value, key, NOWHERE, scope), field)}`,
    );
    return `(${target.path} { ${fields.join(", ")} })`;
  }
  throw new Mismatch();
}

function attempt(convert: () => string): string | undefined {
  try {
    return convert();
  } catch (error) {
    if (error instanceof Mismatch) return undefined;
    throw error;
  }
}
