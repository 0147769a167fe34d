import { closure } from "../../groups.js";
import type { DataType, ObjectType } from "../../project/data-type.js";
import type { Need } from "../reads/need.js";
import { isScalar, mayBe, memberType, presentMembersOf } from "../types.js";

type Pair = [Objects, Objects];

/**
 * Stands for all the objects that may be one and the same, anywhere in the app. Two that are joined stay joined, and
 * so does all that they hold, which errs toward a write being seen.
 */
export class Objects {
  #joinedTo?: Objects;
  #fields = new Map<string, Objects>();
  /** What is under any key. The named fields are then one with it. */
  #items?: Objects;

  /** The one that speaks for all that it has been joined with. */
  get leader(): Objects {
    return this.#joinedTo ? (this.#joinedTo = this.#joinedTo.leader) : this;
  }

  get fields(): [string, Objects][] {
    return [...this.leader.#fields];
  }

  get hasItems(): boolean {
    return !!this.leader.#items;
  }

  /** What is under a key, or for `null` under any. */
  at(key: string | null): Objects {
    const own = this.leader;
    if (own.#items && key === "length") return new Objects();
    const known = own.#items ?? (key === null ? undefined : own.#fields.get(key));
    if (known) return known;
    const made = new Objects();
    for (const [one, other] of own.#put(key, made)) one.join(other);
    return made;
  }

  /** Gives whether the two were apart. */
  join(other: Objects): boolean {
    const wereApart = this.leader !== other.leader;
    const pairs: Pair[] = [[this, other]];
    for (const [{ leader: kept }, { leader: lost }] of pairs) {
      if (kept === lost) continue;
      lost.#joinedTo = kept;
      if (lost.#items) pairs.push(...kept.#put(null, lost.#items));
      for (const [key, field] of lost.#fields) pairs.push(...kept.#put(key, field));
    }
    return wereApart;
  }

  /** Gives what has to be joined for `inner` to be under the key. */
  #put(key: string | null, inner: Objects): Pair[] {
    const known = this.#items ?? (key === null ? undefined : this.#fields.get(key));
    if (known) return [[known, inner]];
    if (key !== null) {
      this.#fields.set(key, inner);
      return [];
    }
    const named = [...this.#fields.values()];
    this.#fields.clear();
    this.#items = inner;
    return named.map((field) => [inner, field]);
  }

  /** For objects of which nothing is known: whatever they hold, at any depth, is one of them. */
  flatten(): this {
    this.join(this.at(null));
    return this;
  }

  /** The leaders of all that it holds, at any depth. It is among them only if it can hold itself. */
  inside(): Set<Objects> {
    const below = (objects: Objects): Objects[] =>
      (objects.#items ? [objects.#items] : [...objects.#fields.values()]).map(({ leader }) => leader);
    return closure(below(this.leader), below);
  }

  withInside(): Set<Objects> {
    return this.inside().add(this.leader);
  }
}

/** Whether code can change a value of this type in place. */
export const isMutable = (type: DataType): boolean => !isScalar(type) || mayBe(type, "date");

/** The objects in one component's data. The server may put one object in two places wherever their types agree. */
export class DataObjects {
  readonly root = new Objects();
  readonly byType = new Map<DataType, Objects>();
  readonly #byPlace = new Map<Need, Objects>();
  readonly dates = new Objects();
  readonly #unknown = new Objects().flatten();
  #usesUnknown = false;

  constructor(readonly type: DataType) {
    for (const member of presentMembersOf(type)) if (member.kind === "object") this.#fill(this.root, member);
  }

  of(need: Need): Objects {
    if (!need.parent) return this.root;
    if (!need.isInData) return this.of(need.parent);
    if (this.#byPlace.has(need)) return this.#byPlace.get(need)!;
    const objects = this.of(need.parent).at(need.key);
    this.#byPlace.set(need, objects);
    objects.join(this.#ofType(need.type));
    this.#usesUnknown ||= mayBe(need.type, "unknown") && need.below.length + need.links.length > 0;
    return objects;
  }

  /** Call it once `of` has seen every place. */
  joinAlike(): void {
    const all = [...this.byType];
    if (this.#usesUnknown) for (const [, objects] of all) objects.join(this.#unknown);
    for (let hasJoined = true; hasJoined;) {
      hasJoined = false;
      for (const [type, objects] of all) {
        for (const [other, others] of all)
          if (objects.leader !== others.leader && this.#fits(type, other)) hasJoined = objects.join(others);
      }
    }
  }

  #fits(type: DataType, other: DataType): boolean {
    if (type.kind === "object" && other.kind === "object") return hasAllFields(type, other);
    if (containerKind(type) !== containerKind(other)) return false;
    const [items, others] = [memberType(type), memberType(other)];
    if (isScalar(items) || isScalar(others)) return mayAgree(items, others);
    return this.byType.get(type)!.at(null).leader === this.byType.get(other)!.at(null).leader;
  }

  #ofType(type: DataType): Objects {
    const objects = new Objects();
    for (const member of presentMembersOf(type)) {
      if (member.kind === "date") objects.join(this.dates);
      else if (member.kind === "unknown") objects.join(this.#unknown);
      else if (member.kind !== "function" && !isScalar(member)) objects.join(this.#ofStructure(member));
    }
    return objects;
  }

  #ofStructure(type: DataType): Objects {
    if (!this.byType.has(type)) {
      const objects = new Objects();
      this.byType.set(type, objects);
      if (type.kind === "object") this.#fill(objects, type);
      else objects.at(null).join(this.#ofType(memberType(type)));
    }
    return this.byType.get(type)!;
  }

  #fill(objects: Objects, { fields, rest }: ObjectType): void {
    for (const [name, { type }] of fields) if (isMutable(type)) objects.at(name).join(this.#ofType(type));
    if (rest) objects.at(null).join(this.#ofType(rest));
  }
}

export const containerKind = ({ kind }: DataType): string => (kind === "tuple" ? "array" : kind);

export function mayAgree(type: DataType, other: DataType): boolean {
  const kinds = presentMembersOf(type).map(({ kind }) => kind);
  return !kinds.length || kinds.includes("unknown") || mayBe(other, "unknown", ...kinds);
}

/** Whether an object of one type can pass for one of another, as far as the names and kinds of its fields go. */
function hasAllFields(type: ObjectType, other: ObjectType): boolean {
  const declared = [...other.fields];
  const has = ([name, field]: (typeof declared)[number]): boolean =>
    type.fields.has(name) && mayAgree(field.type, type.fields.get(name)!.type);
  if (!declared.length) return !other.rest || (!!type.rest && mayAgree(type.rest, other.rest));
  return declared.some(has) && declared.every((entry) => has(entry) || entry[1].optional);
}
