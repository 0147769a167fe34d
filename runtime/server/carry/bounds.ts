import { JointNeed } from "./joint-need.js";
import { ANY, REPLACED, SCALAR, fieldOf, names, needsOfField, withLinks, type Need } from "./need.js";

// A child may give a value a looser type than its owner does. What it names is sent all the same. What it takes in
// without naming, as when the value escapes, is limited to what the owner's type declares.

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
  const calls = need.calls?.map((call) => {
    const declared = JointNeed.of(bound.parts.map(({ results }) => results && fieldOf({ fields: results }, call.name)));
    return declared ? { ...call, result: below([call.result], declared), isTyped: true } : call;
  });
  return {
    ...need,
    calls,
    ...(type && { collection: true, objectKeys: type.objectKeys }),
    scalar: false,
    keys: need.keys || !!need.each,
    fields: Object.fromEntries(fields),
    implied: fields.flatMap(([key]) => (isNamed(key) ? [] : key)),
    each: each && bound.each && below([each], bound.each),
    also: undefined,
  };
};
