import { isCollection, isContainer } from "../carry/kinds.js";

/** Query builders and other libraries' promises count, as they do for `await`. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === "object" && value !== null && typeof (value as PromiseLike<unknown>).then === "function";

/** An object that might have a promise somewhere below it. */
export const mayHoldPromises = (value: unknown): value is object => isContainer(value) && !ArrayBuffer.isView(value);

/** Visits what an object holds, without running any getter. Returns whether it passed one over. */
export const forEachMember = (holder: object, visit: (member: unknown, key: unknown) => void): boolean => {
  if (Array.isArray(holder) || isCollection(holder)) {
    holder.forEach((member: unknown, key: unknown) => visit(member, key));
    return false;
  }
  let hasGetter = false;
  for (const key of Object.keys(holder)) {
    const { get, value } = Object.getOwnPropertyDescriptor(holder, key)!;
    if (get) hasGetter = true;
    else visit(value, key);
  }
  return hasGetter;
};
