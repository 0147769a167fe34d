// For a lone leaf whose data holds records, or lists of them that cannot change.

import { plainRevivers } from "../hydrate/carried.js";
import { HOLE, isMissing } from "../hydrate/fill.js";
import { kindOf } from "../reactive/in-place.js";
import type { Fields } from "../reactive/observer.js";
import { EAGER_TAG, HOLE_TAG, SHARED_TAG, SPARSE_TAG } from "../shared/carried-format.js";

/** The records that were carried whole, as one in several places is. The markup adds nothing to them. */
export const complete = /* @__PURE__ */ new WeakSet<object>();

/** The items that are or hold such a record. */
export const eager = /* @__PURE__ */ new WeakSet<object>();

export const reviveRecords = (): void => {
  const byId: object[] = [];
  plainRevivers[SPARSE_TAG] = (parts) => parts[0];
  plainRevivers[HOLE_TAG] = () => HOLE;
  plainRevivers[SHARED_TAG] = ([id, value = byId[id]]: [number, object?]) => among(complete, (byId[id] = value));
  plainRevivers[EAGER_TAG] = ([item]: [object]) => among(eager, item == HOLE ? {} : item);
};

const among = (set: WeakSet<object>, value: object): object => {
  set.add(value);
  return value;
};

const isRecord = (value: unknown): value is Fields => !!value && kindOf(value) == "Object" && !Object.isFrozen(value);

/** `objectAt`, which knows of tracking. */
export const recordAt = (data: Fields | undefined, key: string): Fields | undefined => {
  if (data && isMissing(data, key)) data[key] = {};
  return isRecord(data?.[key]) && !complete.has(data[key]) ? data[key] : undefined;
};

export type Observe = <Value>(value: Value) => Value;

/** Gives a function that observes a record and all the records in it. Each has one face. */
export const recordObserver = (observeOne: (record: Fields) => Fields): Observe => {
  const faces = new WeakMap<Fields, Fields>();
  const observe = <Value>(value: Value): Value => {
    if (!isRecord(value)) return value;
    if (!faces.has(value)) {
      const face = new Proxy(observeOne(value), { get: (record, key) => observe(record[key]) });
      faces.set(value, face).set(face, face);
    }
    return faces.get(value) as Value;
  };
  return observe;
};
