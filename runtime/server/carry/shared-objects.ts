import { isCollection, isContainer, type Fields } from "./kinds.js";
import { Reading, everything } from "./reading.js";

type Visit = (value: object, reading: Reading) => void;

const visitBelow = (value: object, reading: Reading, visit: Visit): void => {
  if (Array.isArray(value)) {
    const each = reading.fieldNames.length ? undefined : reading.each;
    for (let index = 0; index < value.length; index++) offer(value[index], each ?? reading.item(index), visit);
  } else if (!reading.hasEach && !reading.objectFields.length) {
    // Most rows end here. A collection that is only touched is carried whole, but nothing can tell its members apart.
  } else if (isCollection(value)) {
    if (value instanceof Map) for (const key of value.keys()) offer(key, everything(), visit);
    for (const member of value.values()) offer(member, reading.members, visit);
  } else if (reading.hasEach) {
    for (const key of Object.keys(value)) offer((value as Fields)[key], reading.field(key), visit);
  } else {
    for (const [key, below] of reading.objectFields) offer((value as Fields)[key], below, visit);
  }
};

const offer = (value: unknown, reading: Reading | undefined, visit: Visit): void => {
  if (reading && !reading.isScalar && isContainer(value)) visit(value, reading);
};

/** The cheap question, as the answer is nearly always no. */
const repeatsAnObject = (data: object, root: Reading): boolean => {
  const seen = new Set<object>();
  let repeats = false;
  const visit: Visit = (value, reading) => {
    if (seen.size === seen.add(value).size) repeats = true;
    else visitBelow(value, reading, visit);
  };
  visit(data, root);
  return repeats;
};

/**
 * The objects that the browser reaches by more than one path, each with all that is read of it on any of them. They
 * must come back as one object, or `item === selected` would fail and a write would show in only one place.
 */
export const findSharedObjects = (data: object, root: Reading): Map<object, Reading> | undefined => {
  if (!repeatsAnObject(data, root)) return undefined;
  const seen = new Map<object, Reading>();
  const shared = new Map<object, Reading>();
  const visit: Visit = (value, reading) => {
    const known = seen.get(value);
    const union = Reading.union(known, reading)!;
    seen.set(value, union);
    if (known) shared.set(value, union);
    if (union !== known) visitBelow(value, union, visit);
  };
  visit(data, root);
  return shared;
};
