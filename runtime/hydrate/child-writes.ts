// A child that was used before its owner's code had loaded has written to objects of its own. Its owner first meets the
// data as the server had it, and the writes are then made again, to the objects that the owner gives.

import { ROOT, type Component } from "../element/component.js";
import { kindOf, observe, unwrap } from "../reactive/deep.js";
import { effect, runAll, stale, within } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { contentOf, originals, type Content } from "../reactive/originals.js";
import { pause, resume } from "../reactive/scopes.js";

type Write = [before: Content, after: Content];

/** What each of the child's objects held on the server, and then later if it was written to. */
type Changes = Map<object, [before: Content, after?: Content]>;

const isContainer = (value: unknown): value is object =>
  !!value && typeof value == "object" && /^(Object|Array|Map|Set|Date)$/.test(kindOf(value));

const isCollection = (value: object): value is Map<unknown, unknown> & Set<unknown> => /Map|Set/.test(kindOf(value));

/** Changes what a container holds in the way that a write did. */
const apply = (target: object, [before, after]: Write, translate = (value: unknown) => value): void => {
  const isKept = (key: unknown): boolean =>
    before.has(key) && Object.is(unwrap(before.get(key)), unwrap(after.get(key)));
  if (Array.isArray(target)) {
    // From the first change on, so that what two children have each pushed is all there.
    let from = 0;
    while (after.has(from) && isKept(from)) from++;
    target.splice(from, before.size - from, ...[...after.values()].slice(from).map(translate));
    return;
  }
  for (const key of before.keys()) {
    if (after.has(key)) continue;
    if (isCollection(target)) target.delete(translate(key));
    else delete (target as Fields)[key as string];
  }
  for (const [key, value] of after) {
    if (isKept(key)) continue;
    if (isCollection(target)) (target.set ?? target.add).call(target, translate(key), translate(value));
    else (target as Fields)[key as string] = translate(value);
  }
};

/** Takes back the writes below a value. Those to a collection or a date stay, as the markup adds nothing to one. */
const undo = (value: unknown, changes: Changes): void => {
  const raw = unwrap(value);
  if (!isContainer(raw) || changes.has(raw)) return;
  const [before, after] = [originals.get(raw), contentOf(raw)];
  originals.delete(raw);
  changes.set(raw, before ? [before, after] : [after]);
  if (before && !isCollection(raw)) apply(raw, [after, before]);
  (before ?? after).forEach((part) => undo(part, changes));
};

/** Finds the owner's object for each of the child's. */
const pair = (own: unknown, given: unknown, changes: Changes, pairs: Map<unknown, unknown>): void => {
  const raw = unwrap(observe(own));
  if (!isContainer(raw) || pairs.has(raw) || kindOf(given ?? 0) != kindOf(raw)) return;
  pairs.set(raw, given);
  const givenParts = [...(kindOf(raw) == "Set" ? (given as Set<unknown>) : [])];
  for (const [key, part] of changes.get(raw)?.[0] ?? contentOf(raw)) {
    const other =
      raw instanceof Map ? (given as Content).get(key) : (givenParts.shift() ?? (given as Fields)[key as string]);
    pair(part, other, changes, pairs);
  }
};

/**
 * Call it before the child's data is merged into its owner's, and after adding the effects that give the child its data.
 *
 * @param served The child's fields as the server gave them.
 */
export const postponeWrites = (child: Component, served: Fields): void => {
  const changes: Changes = new Map();
  const before = contentOf(served);
  const after = contentOf(unwrap(child.data));
  undo(served, changes);
  const hasChanged = before.size != after.size || [...after].some(([key, value]) => !Object.is(value, before.get(key)));
  if (!hasChanged && ![...changes.values()].some(([, written]) => written)) return;
  changes.set(served, [before, after]);

  const pairs = new Map<unknown, unknown>();
  const translate = (value: unknown): unknown => {
    const raw = unwrap(observe(value));
    if (isContainer(raw) && !pairs.has(raw)) {
      // The child has made it, perhaps of the server's objects.
      pairs.set(raw, raw);
      const parts = contentOf(raw);
      const translated = [...parts].map((entry) => entry.map((part) => unwrap(translate(part))) as [unknown, unknown]);
      if (!Object.isFrozen(raw)) apply(raw, [parts, new Map(translated)]);
    }
    return pairs.get(raw) ?? raw;
  };

  // The child goes on showing its writes meanwhile.
  pause(child[ROOT]!);
  const scope = effect(() => {
    within(undefined, () => pair(served, child.data, changes, pairs));
    // In a second round, when every component has run on the server's data.
    stale.add(scope);
    scope._update = () => {
      scope._update = undefined;
      for (const [raw, write] of changes) {
        const target = pairs.get(raw) ?? observe(raw);
        if (!write[1]) continue;
        if (raw instanceof Date) (target as Date).setTime(+raw);
        else apply(target as object, write as Write, translate);
      }
      resume(child[ROOT]!);
      runAll(child[ROOT]!);
    };
  });
};
