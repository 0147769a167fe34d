import type { Slots } from "../component.js";
import { Copies, objectsIn } from "./copies.js";
import { JointNeed } from "./joint-need.js";
import type { Fields } from "./kinds.js";
import { ANY, REPLACED, SCALAR, names, needsOfField, withLinks, type Need } from "./need.js";
import { needsOfObjects } from "./shared-objects.js";

// A child may give a value a looser type than its owner does. What it names is sent all the same. What it takes in
// without naming, as when the value escapes, is limited to what the owner's type declares.

/** A value, with the need that reads all of its declared type. */
export class Declared {
  #objects?: Map<object, JointNeed>;
  #copies?: Copies;

  constructor(
    private readonly value: unknown,
    private readonly type: Need,
  ) {}

  /** By identity, which holds however the object has come to be in a child's hands. */
  typeOf(object: object): JointNeed | undefined {
    return this.#types.get(object);
  }

  get copies(): Copies {
    return (this.#copies ??= new Copies(this.value, this.#types));
  }

  get #types(): Map<object, JointNeed> {
    return (this.#objects ??= needsOfObjects(this.value, JointNeed.of([this.type])!));
  }
}

/** What the owners of the component that is being rendered have declared. */
let inForce: Declared[] = [];

const under = (bounds: Declared[], render: () => string): string => {
  const outer = inForce;
  inForce = bounds;
  try {
    return render();
  } finally {
    inForce = outer;
  }
};

/**
 * Renders a child that would take in more of `data` than `type` declares.
 *
 * @param owner The owner's own data, where `data` has come through code that the compiler could not follow.
 */
export const renderWithin = <Data>(
  data: Data,
  type: Need,
  render: (data: Data, outside: (slots: Slots) => Slots) => string,
  owner?: Declared,
): string => {
  const outer = inForce;
  // The content of the child's slots is the owner's, and has nothing of what the child is given.
  const outside = (slots: Slots): Slots =>
    Object.fromEntries(
      Object.entries(slots).map(([name, content]) => [name, (...place) => under(outer, () => content!(...place))]),
    );
  return under([...outer, new Declared(data, type), ...(owner ? [owner] : [])], () => render(data, outside));
};

/** For data that has been copied to take defaults, what was given. */
const givens = new WeakMap<object, Fields>();
const defaults = new WeakSet<object>();

/** A default is no copy of an owner's record, however alike the two are. */
export const noteDefault = (data: Fields, given: Fields | null | undefined, value: unknown): void => {
  if (!inForce.length) return;
  givens.set(data, given ?? {});
  for (const object of objectsIn(value)) defaults.add(object);
};

/** What is left of a need for an object, once its owners' types have had their say. */
export const withinOwners = <Given extends JointNeed | undefined>(object: object, need: Given): Given => {
  for (const declared of inForce) {
    const bound = need && declared.typeOf(object);
    if (bound) need = JointNeed.of(need!.parts.map((part) => limited(part, bound))) as Given;
  }
  return need;
};

/** Whether a field has been copied from a record whose owner's type leaves it out, and no code names it. */
export const isBeyondOwners = (object: Fields, key: string, need: JointNeed): boolean => {
  if (!inForce.length || defaults.has(object)) return false;
  const given = givens.get(object) ?? object;
  return (
    inForce.some(({ copies }) => copies.hasUndeclared(given, key)) &&
    !need.isNamed(key) &&
    !inForce.some((declared) => isWritten(declared.typeOf(given), key))
  );
};

/** A bound names the fields that its component writes itself, which may happen to equal one of the record's. */
const isWritten = (type: JointNeed | undefined, key: string): boolean =>
  !!type?.parts.every((part) => names(part, key));

/** A component's data may be a copy of what it was given, with defaults of which its owners know nothing. */
export const rootWithinOwners = (data: Fields, given: Fields | undefined, need: JointNeed): JointNeed => {
  const bounded = given && given !== data ? withinOwners(given, need) : need;
  if (bounded === need) return need;
  const added = Object.keys(data).filter((key) => given![key] === undefined);
  const fields = Object.fromEntries(added.map((key) => [key, { also: () => need.field(key)?.parts ?? [] }]));
  return JointNeed.union(bounded, JointNeed.of([{ read: true, fields }]))!;
};

/** The needs, less what they take in beyond a type. */
export const needsWithin = (needs: Need[], type: Need): Need[] => limitedAll(needs, JointNeed.of([type])!);

const limitedAll = (needs: Need[], bound: JointNeed): Need[] =>
  withLinks(needs).flatMap((need) => (need.read ? limited(need, bound) : []));

/** The same result each time, and no new one for a bound that it has already: components go round in circles. */
const limits = new WeakMap<Need, WeakMap<JointNeed, Need>>();
const boundsOf = new WeakMap<Need, JointNeed[]>();

const limited = (need: Need, bound: JointNeed): Need => {
  const bounds = boundsOf.get(need) ?? [];
  if (bounds.includes(bound) || bound.parts.some((part) => part === ANY || part === SCALAR)) return need;
  const known = limits.get(need) ?? new WeakMap<JointNeed, Need>();
  limits.set(need, known);
  if (!known.has(bound)) {
    const result = limit(need, bound);
    known.set(bound, result);
    boundsOf.set(result, [...bounds, bound]);
  }
  return known.get(bound)!;
};

const limit = (need: Need, bound: JointNeed): Need => {
  const below = (needs: Need[], inner: JointNeed): Need => ({ also: () => limitedAll(needs, inner) });
  const own = new Map(Object.entries(need.fields ?? {}));
  const isNamed = (key: string): boolean => names(need, key);
  const fields = [...new Set([...own.keys(), ...(need.each ? bound.fieldNames : [])])].flatMap(
    (key): [string, Need][] => {
      const inner = bound.field(key);
      if (own.get(key) === REPLACED) return [[key, REPLACED]];
      if (inner) return [[key, below(needsOfField(need, key), inner)]];
      return isNamed(key) ? [[key, own.get(key)!]] : [];
    },
  );
  // Whoever does not know that it is a collection is sent all of its members.
  const type = need.collection ? undefined : bound.parts.find((part) => part.collection);
  const each = type ? ANY : need.each;
  return {
    ...need,
    ...(type && { collection: true, objectKeys: type.objectKeys }),
    scalar: false,
    keys: need.keys || !!need.each,
    fields: Object.fromEntries(fields),
    implied: fields.flatMap(([key]) => (isNamed(key) ? [] : key)),
    each: each && bound.each && below([each], bound.each),
    also: undefined,
  };
};
