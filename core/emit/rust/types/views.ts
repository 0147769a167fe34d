import { block, itemPath } from "../syntax.js";
import { dataImpl, objectImpl, valueOfPlace } from "./print.js";
import { NEVER, borrowedName, isNullish, keyOf, optionsOf } from "./type.js";
import type { Choice, ObjectView, Type } from "./type.js";

export const VIEWS_MODULE = "views";

/** The types that expressions make up: object literals, and values that are one of several types. They only borrow. */
export class Views {
  private readonly known = new Map<string, ObjectView | Choice>();

  object(fields: ObjectView["fields"]): ObjectView {
    const key = JSON.stringify([...fields].map(([name, { type, isOptional }]) => [name, keyOf(type), isOptional]));
    return this.intern(key, { kind: "object", path: this.pathFor("Object"), fields });
  }

  /** The type that can hold a value of any of these. */
  join(types: Type[]): Type {
    const distinct = new Map(types.flatMap(optionsOf).map((type) => [keyOf(type), type]));
    const hasItems = [...distinct.values()].some((type) => type.kind === "list" && !isEmptyList(type));
    const keys = [...distinct.keys()].filter((key) => !hasItems || !isEmptyList(distinct.get(key)!)).sort();
    const options = keys.map((key) => distinct.get(key)!);
    if (options.length < 2) return options[0] ?? NEVER;
    const [inner, absent] = [options.find((type) => !isNullish(type)), options.find(isNullish)];
    if (options.length === 2 && inner && absent)
      return { kind: "optional", inner, absent: absent.kind as "null" | "undefined" };
    return this.intern(keys.join("|"), { kind: "choice", path: this.pathFor("Choice"), options });
  }

  print(): string[][] {
    return [...this.known.values()].map((type) => ["#[derive(Clone, Copy)]", ...printView(type)]);
  }

  private pathFor(name: string): string {
    return itemPath(VIEWS_MODULE, name + (this.known.size + 1));
  }

  private intern<View extends ObjectView | Choice>(key: string, view: View): View {
    if (!this.known.has(key)) this.known.set(key, view);
    return this.known.get(key) as View;
  }
}

export function isEmptyList(type: Type): boolean {
  return type.kind === "list" && type.element.kind === "never";
}

function printView(type: ObjectView | Choice): string[] {
  const name = borrowedName(type);
  const elided = name.replace("'a", "'_");
  if (type.kind === "object") {
    const fields = [...type.fields].map(([key, field], index) => ({ key, name: `${index}`, ...field }));
    const members = fields.map((field) => `pub ${borrowedName(field.type)}`);
    return [`pub struct ${name}(${members.join(", ")});`, "", ...objectImpl(elided, fields)];
  }
  const arms = type.options.map((option, index) => `Self::Case${index}(value) => ${valueOfPlace("value", option)},`);
  return [
    ...block(
      `pub enum ${name}`,
      type.options.map((option, index) => `Case${index}(${borrowedName(option)}),`),
    ),
    "",
    ...dataImpl(elided, block("match self", arms)),
  ];
}
