import { unwrap } from "./deep.js";

/** What to compare a value by. It may be anything, and a window of another origin throws when it is asked for its observer. */
export const identityOf = <Value>(value: Value): Value => {
  try {
    return unwrap(value);
  } catch {
    return value;
  }
};
