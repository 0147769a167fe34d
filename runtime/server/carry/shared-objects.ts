import { hasRepeats } from "../repeats.js";
import { MAX_GETTERS, attempt } from "./classes.js";
import { isCollection, isContainer, type Fields } from "./kinds.js";
import { JointNeed } from "./joint-need.js";

type Visit = (value: object, need: JointNeed) => void;

const visitBelow = (value: object, need: JointNeed, visit: Visit): void => {
  if (Array.isArray(value)) {
    const each = need.fieldNames.length ? undefined : need.each;
    for (let index = 0; index < value.length; index++) offer(value[index], each ?? need.item(index), visit);
    for (const key of need.propertiesOf(value)) offer(Reflect.get(value, key), need.field(key), visit);
  } else if (!need.hasEach && !need.objectFields.length) {
    // Most rows end here. A collection that is only touched is carried whole, but nothing can tell its members apart.
  } else if (isCollection(value)) {
    if (value instanceof Map) for (const key of value.keys()) offer(key, need.mapKeys, visit);
    for (const member of value.values()) offer(member, need.members, visit);
  } else if (need.hasEach) {
    for (const key of Object.keys(value)) offer((value as Fields)[key], need.field(key), visit);
  } else {
    for (const [key, below] of need.objectFields) {
      const isOwn = value.constructor === Object || Object.hasOwn(value, key);
      if (isOwn || need.isNamed(key)) offer((value as Fields)[key], below, visit);
      else offerGotten(value as Fields, key, below, visit);
    }
  }
};

let getters = 0;

/** For a getter that only a type declares. */
const offerGotten = (instance: Fields, key: string, need: JointNeed, visit: Visit): void => {
  if (getters === MAX_GETTERS) return;
  getters++;
  try {
    offer(
      attempt(() => instance[key]),
      need,
      visit,
    );
  } finally {
    getters--;
  }
};

const offer = (value: unknown, need: JointNeed | undefined, visit: Visit): void => {
  if (need && !need.isScalar && (isContainer(value) || (need.use?.hasIdentity && value instanceof Date)))
    visit(value as object, need);
};

/** Searching the rows for up to so many objects is quicker than looking each row up. */
const FEW_HOLDERS = 16;

/** The cheap question, as the answer is nearly always no. */
const repeatsAnObject = (data: object, root: JointNeed): boolean => {
  const holders = new Set<object>();
  // Most objects are rows with nothing below them. A set is far quicker to make of them all at once.
  const rows: object[] = [];
  let repeats = false;
  const visit: Visit = (value, need) => {
    if (holders.size === holders.add(value).size) repeats = true;
    else if (!Array.isArray(value) || !hasFlatRows(need)) visitBelow(value, need, visit);
    else for (const row of value) if (typeof row === "object" && row) rows.push(row);
  };
  visit(data, root);
  if (repeats || hasRepeats(rows)) return true;
  if (holders.size > FEW_HOLDERS) return rows.some((row) => holders.has(row));
  return [...holders].some((holder) => rows.includes(holder));
};

const hasFlatRows = ({ each, fieldNames }: JointNeed): boolean =>
  !!each && !fieldNames.length && !each.hasEach && !each.objectFields.length;

/**
 * The objects that the browser reaches by more than one path, each with all that is read of it on any of them. They
 * must come back as one object, or `item === selected` would fail and a write would show in only one place.
 */
export const findSharedObjects = (data: object, root: JointNeed): Map<object, JointNeed> | undefined => {
  if (!repeatsAnObject(data, root)) return undefined;
  const repeated = new Set<object>();
  const needs = needsOfObjects(data, root, repeated);
  if (!repeated.size) return undefined;
  return new Map(Array.from(repeated, (object) => [object, needs.get(object)!]));
};

/** Each object that is reached, with all that is read of it on any path. */
export const needsOfObjects = (data: unknown, root: JointNeed, repeated?: Set<object>): Map<object, JointNeed> => {
  const seen = new Map<object, JointNeed>();
  const visit: Visit = (value, need) => {
    const known = seen.get(value);
    const union = JointNeed.union(known, need)!;
    seen.set(value, union);
    if (known) repeated?.add(value);
    if (union !== known) visitBelow(value, union, visit);
  };
  if (isContainer(data)) visit(data, root);
  return seen;
};
