import { quote } from "./json.js";
import { isIndex } from "./kinds.js";
import { ANY, names, needsOfField, withLinks, type Call, type Need, type Use } from "./need.js";

const ids = new WeakMap<Need, number>();
let nextId = 0;

const idOf = (part: Need): number => ids.get(part) ?? (ids.set(part, nextId), nextId++);

/** By the newest of their parts, so that they go when a reloaded module's parts do. */
const joints = new WeakMap<Need, Map<string, JointNeed>>();

/** One field of a record, with all that is the same for every row. */
export interface Field {
  key: string;
  need: JointNeed;
  /** What stands before its JSON, as the first entry and as a later one. */
  first: string;
  later: string;
  /** Every object inherits a member of that name. */
  isInherited: boolean;
}

/**
 * What several readers need of one value. There is a single joint need for each set of parts, and each remembers what it
 * leads to, so that links are followed once for a process and not once for each row.
 */
export class JointNeed {
  /** The named fields, sorted, so that the output does not depend on which module was loaded first. */
  readonly fieldNames: string[];
  readonly listsKeys: boolean;
  readonly isScalar: boolean;
  readonly isDefaulted: boolean;
  readonly hasEach: boolean;
  /** No type limits it. */
  readonly isEverything: boolean;
  /** Absent where no part says anything of it. */
  readonly use?: Use;
  readonly parts: Need[];
  readonly calls: Call[];
  readonly #fields = new Map<string, JointNeed | undefined>();
  readonly #unions = new WeakMap<JointNeed, JointNeed>();
  #each?: JointNeed | null;
  #named?: Map<string, Field>;
  #namedFields?: Field[];
  #objectFields?: [string, JointNeed][];

  private constructor(parts: Need[]) {
    const keys = parts.flatMap((part) => Object.keys(part.fields ?? {})).sort();
    this.parts = parts;
    this.calls = parts.flatMap((part) => part.calls ?? []);
    // Through an object, which puts integer keys first as the browser's parser will.
    this.fieldNames = Object.keys(Object.fromEntries(keys.map((key) => [key, true])));
    this.hasEach = parts.some((part) => part.each);
    this.isEverything = parts.some((part) => part.each === ANY && !part.fields && !!part.keys);
    this.listsKeys = this.hasEach || parts.some((part) => part.keys);
    this.isScalar = parts.every((part) => part.scalar);
    this.isDefaulted = parts.some((part) => part.defaulted);
    const uses = parts.flatMap((part) => part.use ?? []);
    this.use = uses.length ? Object.assign({}, ...uses) : undefined;
  }

  /** Nothing where none of the parts reads the value. */
  static of(parts: (Need | undefined)[]): JointNeed | undefined {
    const readers = withLinks(parts.filter((part) => part !== undefined)).filter((part) => part.read);
    if (!readers.length) return undefined;
    readers.sort((left, right) => idOf(right) - idOf(left));
    const key = readers.map(idOf).join();
    const known = joints.get(readers[0]) ?? new Map<string, JointNeed>();
    joints.set(readers[0], known);
    if (!known.has(key)) known.set(key, new JointNeed(readers));
    return known.get(key);
  }

  static union(left: JointNeed | undefined, right: JointNeed | undefined): JointNeed | undefined {
    if (!left || !right || left === right) return left ?? right;
    if (!left.#unions.has(right)) left.#unions.set(right, JointNeed.of([...left.parts, ...right.parts])!);
    return left.#unions.get(right);
  }

  get each(): JointNeed | undefined {
    if (this.#each === undefined) this.#each = JointNeed.of(this.parts.map((part) => part.each)) ?? null;
    return this.#each ?? undefined;
  }

  /** Of a `Map`'s values or a `Set`'s members. Only a declared type says what is read of those. */
  get members(): JointNeed {
    const knows =
      this.parts.some((part) => part.collection) && this.parts.every((part) => part.collection || !part.each);
    return (knows && this.each) || everything();
  }

  get mapKeys(): JointNeed {
    return this.parts.every((part) => part.objectKeys || !part.collection) ? this.members : everything();
  }

  /** The named fields that are expected to hold objects. */
  get objectFields(): [string, JointNeed][] {
    return (this.#objectFields ??= this.fieldNames.flatMap((name): [string, JointNeed][] => {
      const joint = this.field(name);
      return joint && !joint.isScalar ? [[name, joint]] : [];
    }));
  }

  field(key: string): JointNeed | undefined {
    const known = this.#fields.get(key);
    if (known || this.#fields.has(key)) return known;
    if (!this.fieldNames.includes(key)) return this.each;
    const joint = JointNeed.of(this.parts.flatMap((part) => needsOfField(part, key)));
    this.#fields.set(key, joint);
    return joint;
  }

  /** Those that are read of a record. Where its keys are listed, they come first and in their order. */
  fieldsOf(record: object): Field[] {
    const named = (this.#namedFields ??= this.fieldNames.flatMap((key) => this.#describe(key) ?? []));
    if (!this.listsKeys) return named;
    const byKey = (this.#named ??= new Map(named.map((field) => [field.key, field])));
    const fields: Field[] = [];
    let missing = named.length;
    for (const key of Object.keys(record)) {
      const known = byKey.get(key);
      if (known) missing--;
      const field = known ?? this.#describe(key);
      if (field) fields.push(field);
    }
    return missing ? [...new Set([...fields, ...named])] : fields;
  }

  /** What is read of an array besides its items, as `groups` may be of a match. */
  propertiesOf(array: unknown[]): string[] {
    const isListed = this.isEverything && !this.isScalar;
    if (!isListed && !this.fieldNames.length) return [];
    const keys = isListed ? new Set([...Object.keys(array), ...this.fieldNames]) : this.fieldNames;
    return [...keys].filter(
      (key) =>
        !isIndex(key) &&
        key in array &&
        !(key in Array.prototype) &&
        !!this.field(key) &&
        (this.isNamed(key) || typeof Reflect.get(array, key) !== "function"),
    );
  }

  #describe(key: string): Field | undefined {
    const need = this.field(key);
    if (!need) return undefined;
    const name = quote(key);
    // Joining makes one flat string, which is quicker to copy than the pieces that `+` would keep.
    const first = ["{", name, ":"].join("");
    const later = [",", name, ":"].join("");
    return { key, need, first, later, isInherited: key in Object.prototype };
  }

  /** Whether code names a field, as against reading it because a type declares it. */
  isNamed(key: string): boolean {
    return this.parts.some((part) => names(part, key));
  }

  /** Where an array stands for a record that is made text or needed whole, each item is sent as the record would be. */
  item(index: number): JointNeed | undefined {
    const need = this.fieldNames.length ? this.field(`${index}`) : this.each;
    return need ?? (this.use?.converted || this.parts.some(({ implied }) => implied === true) ? this : undefined);
  }
}

let whole: JointNeed | undefined;

export const everything = (): JointNeed => (whole ??= JointNeed.of([ANY])!);
