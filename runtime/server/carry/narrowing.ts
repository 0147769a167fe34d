import { MAX_GETTERS, attempt, transportOf, travelsAsFields } from "./classes.js";
import { JointNeed } from "./joint-need.js";
import { isCollection, isContainer, isIndex, isPlain, isRecord, overrides } from "./kinds.js";

// Code that takes a record whole can make anything of it: a copy, its JSON, a list of its values. Such code is given a
// copy in which the fields beyond the declared type are not enumerable. Whatever asks for one by name still gets it.

const sources = new WeakMap<object, { original: object; narrowing: Narrowing }>();

/** A copy may be of a copy, as each component narrows what its owner has given it. */
export const originalOf = (value: object): object => {
  const source = sources.get(value);
  return source ? originalOf(source.original) : value;
};

/** The value or the nearest of its originals that is among the objects. */
export const foundAmong = (objects: Map<object, unknown>, value: object): object | undefined => {
  const source = sources.get(value);
  return objects.has(value) ? value : source && foundAmong(objects, source.original);
};

/** Gives code a copy, or where that fails its original, which alone has the `#private` members of its class. */
export const applyTo = (value: object, code: (value: object) => unknown): unknown => {
  const source = sources.get(value);
  if (!source) return code(value);
  const { original, narrowing } = source;
  try {
    return narrowing.of(code(value));
  } catch {
    return narrowing.of(applyTo(original, code));
  }
};

const isEnumerable = (object: object, key: string): boolean => Object.prototype.propertyIsEnumerable.call(object, key);

export const isCopy = (record: object): boolean => sources.has(record);

export const isHidden = (copy: object, key: string): boolean =>
  !isEnumerable(copy, key) && isEnumerable(originalOf(copy), key);

/** Any other instance has a form of its own, of which its fields are only the workings. */
const isBagOfFields = (value: object): boolean =>
  travelsAsFields(value) && (isPlain(value) || !overrides(value, Symbol.toPrimitive, "toString", "valueOf", "toJSON"));

/** Copies as little of a value as it can, and each object once, so that what was one object stays one. */
export class Narrowing {
  /** All that may be seen of each object, on any path to it. */
  readonly #needs = new Map<object, JointNeed>();
  readonly #copies = new Map<object, object>();

  /** Without a need it hides nothing more, and only puts the copies that it has in place of their originals. */
  of<Value>(value: Value, need?: JointNeed): Value {
    if (!isContainer(value)) return value;
    const { reached, holdersOf, changed } = this.#survey(value, need);
    for (const object of changed) for (const holder of holdersOf.get(object) ?? []) changed.add(holder);
    for (const [object, itsNeed] of reached) if (itsNeed) this.#needs.set(object, itsNeed);
    for (const object of changed) if (!this.#copies.has(object)) this.#copies.set(object, this.#emptyCopy(object));
    for (const object of changed) if (reached.has(object)) this.#fill(object);
    return this.#copyOf(value);
  }

  #copyOf<Value>(value: Value): Value {
    return (this.#copies.get(value as object) ?? value) as Value;
  }

  /** It changes nothing, as a streamed collection can interrupt it. */
  #survey(root: object, rootNeed: JointNeed | undefined) {
    const reached = new Map<object, JointNeed | undefined>();
    const holdersOf = new Map<object, object[]>();
    const changed = new Set<object>();
    const pending: [object, JointNeed | undefined, getters: number][] = [[root, rootNeed, 0]];
    for (const [object, given, getters] of pending) {
      if (this.#copies.has(object)) changed.add(object);
      const known = reached.get(object) ?? this.#needs.get(object);
      const need = JointNeed.union(known, given);
      if (need === known && (known || reached.has(object))) continue;
      reached.set(object, need);
      const visit: Visit = (part, partNeed, isOfGetter) => {
        if (!isContainer(part)) return;
        if (!holdersOf.get(part)?.push(object)) holdersOf.set(part, [object]);
        pending.push([part, partNeed, isOfGetter ? getters + 1 : getters]);
      };
      if (forEachOwnPart(object, need, visit)) changed.add(object);
      if (need && getters < MAX_GETTERS) forEachGotten(object, need, visit);
    }
    for (const [object, need] of reached)
      if (need && !need.hasEach && isBagOfFields(object) && Object.keys(object).some((key) => !need.field(key)))
        changed.add(object);
    return { reached, holdersOf, changed };
  }

  #emptyCopy(original: object): object {
    const copy = emptyLike(original);
    const prototype = Object.getPrototypeOf(original);
    const members: PropertyDescriptorMap = {};
    // The methods of the platform's collections work on the copy as they are.
    for (let type = prototype; type && Object.getPrototypeOf(type); type = Object.getPrototypeOf(type)) {
      if (type === Object.getPrototypeOf(copy) || Array.isArray(type)) break;
      for (const key of Reflect.ownKeys(type)) {
        const { get, value } = Object.getOwnPropertyDescriptor(type, key)!;
        if (Object.hasOwn(members, key) || key === "constructor") continue;
        if (get) members[key] = { get: () => this.#read(original, key) };
        else if (typeof value === "function")
          members[key] = {
            value: (...values: unknown[]) => this.of(this.#call(copy, value, values), this.#resultNeed(original, key)),
          };
      }
    }
    sources.set(copy, { original, narrowing: this });
    return Object.setPrototypeOf(copy, Reflect.ownKeys(members).length ? Object.create(prototype, members) : prototype);
  }

  #fill(original: object): void {
    const copy = this.#copies.get(original)!;
    const need = isBagOfFields(original) ? this.#needs.get(original) : undefined;
    if (original instanceof Map) {
      Map.prototype.clear.call(copy);
      for (const [key, member] of original) Map.prototype.set.call(copy, this.#copyOf(key), this.#copyOf(member));
    } else if (original instanceof Set) {
      Set.prototype.clear.call(copy);
      for (const member of original) Set.prototype.add.call(copy, this.#copyOf(member));
    }
    for (const key of Reflect.ownKeys(original)) {
      if (key === "length" && Array.isArray(original)) continue;
      const field = Object.getOwnPropertyDescriptor(original, key)!;
      const enumerable = field.enumerable && (!need || typeof key !== "string" || !!need.field(key));
      const content = field.get
        ? { get: () => this.#read(original, key) }
        : { value: this.#copyOf(field.value), writable: true };
      Object.defineProperty(copy, key, { ...content, enumerable, configurable: true });
    }
  }

  #call(copy: object, method: (...values: unknown[]) => unknown, values: unknown[]): unknown {
    const forOriginal = (value: unknown): unknown => {
      if (isContainer(value)) return originalOf(value);
      const isCallback = typeof value === "function" && !value.prototype;
      return isCallback ? (...items: unknown[]) => value(...items.map((item) => this.of(item))) : value;
    };
    return applyTo(copy, (self) => method.apply(self, self === copy ? values : values.map(forOriginal)));
  }

  #resultNeed(original: object, method: string | symbol): JointNeed | undefined {
    const calls = this.#needs.get(original)?.calls ?? [];
    return JointNeed.of(calls.map(({ name, result }) => (name === method ? result : undefined)));
  }

  #read(original: object, key: string | symbol): unknown {
    const need = typeof key === "string" ? this.#needs.get(original)?.field(key) : undefined;
    return this.of(Reflect.get(original, key), need);
  }
}

const emptyLike = (original: object): object => {
  if (Array.isArray(original)) return new Array(original.length);
  if (isCollection(original)) return original instanceof Map ? new Map() : new Set();
  return {};
};

type Visit = (part: unknown, need: JointNeed | undefined, isOfGetter?: boolean) => void;

/**
 * Runs no getter, which may start a query or wait for a promise. Gives whether a getter or a method may give records
 * to narrow.
 */
const forEachOwnPart = (holder: object, need: JointNeed | undefined, visit: Visit): boolean => {
  if (isCollection(holder)) {
    if (holder instanceof Map) for (const key of holder.keys()) visit(key, need?.mapKeys);
    for (const member of holder.values()) visit(member, need?.members);
    return false;
  }
  // Behind an instance that no type describes there may be a whole database client.
  const isInstance = !Array.isArray(holder) && !isPlain(holder);
  if (isInstance && (!need || need.isEverything || !isRecord(holder))) return false;
  let hasGetter = false;
  for (const key of Object.keys(holder)) {
    const below = Array.isArray(holder) && isIndex(key) ? need?.item(+key) : need?.field(key);
    if (need && (!below || below.isScalar)) continue;
    const { get, value } = Object.getOwnPropertyDescriptor(holder, key)!;
    if (get) hasGetter ||= !!below && !below.isEverything;
    else visit(value, below);
  }
  return hasGetter || (isInstance && need!.calls.some(({ isTyped }) => isTyped));
};

/** A class's getters are all that tells what its `#private` members hold. Those that would run anyway are run. */
const forEachGotten = (holder: object, need: JointNeed, visit: Visit): void => {
  if (isPlain(holder) || !isRecord(holder)) return;
  for (const [key, below] of need.objectFields) {
    if (below.isEverything || Object.hasOwn(holder, key) || !(need.isNamed(key) || transportOf(holder))) continue;
    visit(
      attempt(() => holder[key]),
      below,
      true,
    );
  }
};
