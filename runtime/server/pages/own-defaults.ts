import { isCollection, isPlain, type Fields } from "../carry/kinds.js";
import type { Data } from "../component.js";

type Entries = [key: unknown, value: unknown][];

/** An instance of any other class is left alone: it may be a connection or a cache, which is there to be shared. */
const isCopied = (value: unknown): value is object =>
  typeof value === "object" &&
  value !== null &&
  (Array.isArray(value) || isCollection(value) || value instanceof Date || isPlain(value));

/** Less any getters, which could do anything. */
const entriesOf = (value: object): Entries => {
  if (value instanceof Date) return [["time", value.getTime()]];
  if (isCollection(value)) return [...value.entries()];
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value));
  return fields.flatMap(([key, field]): Entries => ("value" in field ? [[key, field.value]] : []));
};

/** Copies one level, and remembers the copy before it goes below, for a value that contains itself. */
const copyLevel = (value: object, copies: Map<object, object>, below: (member: unknown) => unknown): object => {
  if (value instanceof Date) return copies.set(value, new Date(value)).get(value)!;
  const empty = value instanceof Map ? new Map() : value instanceof Set ? new Set() : Array.isArray(value) ? [] : {};
  copies.set(value, Object.setPrototypeOf(empty, Object.getPrototypeOf(value)));
  if (isCollection(value)) {
    for (const [key, member] of value.entries()) {
      if (empty instanceof Map) empty.set(below(key), below(member));
      else (empty as Set<unknown>).add(below(member));
    }
    return empty;
  }
  for (const [key, field] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    if (Array.isArray(empty) && key === "length") empty.length = field.value;
    else if ("value" in field)
      Object.defineProperty(empty, key, { ...field, value: below(field.value), writable: true, configurable: true });
    else Object.defineProperty(empty, key, field);
  }
  return empty;
};

/**
 * A default may be an object of a module, which all requests share. `load` gets a copy to write to, and whatever it has
 * left as it was is the module's own object again afterwards, so that `plan === PLANS[1]` holds in the page.
 */
export class OwnDefaults {
  readonly data: Data;
  readonly #copies = new Map<object, object>();

  constructor(defaults: Data) {
    const copy = (value: unknown): unknown =>
      isCopied(value) ? (this.#copies.get(value) ?? copyLevel(value, this.#copies, copy)) : value;
    this.data = copy(defaults) as Data;
    this.#copies.delete(defaults);
  }

  /** It leaves `data` with the copies, as work that `load` has started may still write to them. */
  withOriginals(): Data {
    const originals = new Map([...this.#copies].map(([original, copy]) => [copy, original]));
    const isSame = (original: unknown, now: unknown): boolean =>
      Object.is(original, originals.get(now as object) ?? now);
    const holdersOf = this.#findHolders();
    const withHolders = (objects: object[]): Set<object> => {
      const all = new Set(objects);
      for (const object of all) for (const holder of holdersOf.get(object) ?? []) all.add(holder);
      return all;
    };
    const written = [...originals].flatMap(([copy, original]) => {
      const [before, now] = [entriesOf(original), entriesOf(copy)];
      const isUnchanged =
        before.length === now.length &&
        before.every(([key, value], index) => isSame(key, now[index][0]) && isSame(value, now[index][1]));
      return isUnchanged ? [] : [copy];
    });
    for (const changed of withHolders(written)) originals.delete(changed);

    const rebuilt = withHolders([...originals.keys()]);
    const restore = (value: unknown): unknown =>
      rebuilt.has(value as object)
        ? (originals.get(value as object) ?? copyLevel(value as object, originals, restore))
        : value;
    return restore(this.data) as Fields;
  }

  #findHolders(): Map<object, object[]> {
    const holdersOf = new Map<object, object[]>([[this.data, []]]);
    for (const holder of holdersOf.keys()) {
      for (const member of entriesOf(holder).flat()) {
        if (!isCopied(member)) continue;
        if (!holdersOf.has(member)) holdersOf.set(member, []);
        holdersOf.get(member)!.push(holder);
      }
    }
    return holdersOf;
  }
}
