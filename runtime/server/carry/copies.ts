import type { JointNeed } from "./joint-need.js";
import { isContainer, isPlain, isRecord, type Fields } from "./kinds.js";

// A copy of a record has no identity to look its type up by, and code that is not followed may have made it. So each of
// its fields is traced by name and value to the record that it came from.

/** The records that have one value under one key, by whether their type declares that key. */
interface Holders {
  declaring: Fields[];
  withholding: Fields[];
}

/** Finds, in the objects that code has made of a value, the fields that the value's type leaves out. */
export class Copies {
  /** The records that have each key without declaring it. */
  readonly #undeclared = new Map<string, Fields[]>();
  readonly #holders = new Map<string, Map<unknown, Holders>>();
  #originals?: Set<object>;

  /** @param types Of each object that the type of `value` reaches. */
  constructor(
    private readonly value: unknown,
    private readonly types: Map<object, JointNeed>,
  ) {
    for (const [record, type] of types) {
      if (type.hasEach || !isRecord(record)) continue;
      for (const key of Object.keys(record)) {
        if (type.field(key)) continue;
        if (!this.#undeclared.has(key)) this.#undeclared.set(key, []);
        this.#undeclared.get(key)!.push(record);
      }
    }
  }

  hasUndeclared(copy: Fields, key: string): boolean {
    if (!this.#undeclared.has(key) || this.types.has(copy) || !Object.hasOwn(copy, key)) return false;
    const holders = this.#holdersOf(key).get(likenessOf(copy[key]));
    if (!holders || (this.#originals ??= objectsIn(this.value)).has(copy)) return false;
    const { declaring, withholding } = holders;
    return !declaring.length || closest(copy, withholding) > closest(copy, declaring);
  }

  #holdersOf(key: string): Map<unknown, Holders> {
    let holders = this.#holders.get(key);
    if (holders) return holders;
    holders = new Map();
    for (const record of this.#undeclared.get(key)!) {
      const likeness = likenessOf(record[key]);
      if (!holders.has(likeness)) holders.set(likeness, { declaring: [], withholding: [] });
      holders.get(likeness)!.withholding.push(record);
    }
    for (const [record, type] of this.types)
      if (isRecord(record) && Object.hasOwn(record, key) && type.field(key))
        holders.get(likenessOf(record[key]))?.declaring.push(record);
    this.#holders.set(key, holders);
    return holders;
  }
}

/** What a value has in common with a deep copy of it, even one that has been through JSON. */
const likenessOf = (value: unknown): unknown => {
  if (typeof value === "bigint") return `${value}n`;
  try {
    return JSON.stringify(value, (_, inner) => (typeof inner === "bigint" ? `${inner}n` : inner));
  } catch {
    // It contains itself, as all of its copies do.
    return null;
  }
};

/** How well the likeliest of some records accounts for a copy: by equal fields, and then by having no others. */
const closest = (copy: Fields, records: Fields[]): number =>
  records.reduce((best, record) => {
    const keys = Object.keys(record);
    const equal = keys.filter((key) => Object.is(record[key], copy[key])).length;
    const missing = keys.filter((key) => !Object.hasOwn(copy, key)).length;
    return Math.max(best, equal - missing / (keys.length + 1));
  }, -1);

/** Declared or not. It stays out of instances, behind which may lie a whole database client, and runs no getter. */
export const objectsIn = (value: unknown): Set<object> => {
  const objects = new Set<object>(isContainer(value) ? [value] : []);
  for (const object of objects) {
    if (!Array.isArray(object) && !isPlain(object)) continue;
    for (const { value: inner } of Object.values(Object.getOwnPropertyDescriptors(object)))
      if (isContainer(inner)) objects.add(inner);
  }
  return objects;
};
