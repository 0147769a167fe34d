// The browser imports these alone, as a bundler would keep the whole of `Tag`.
export const PATH_TAG = 11;

/**
 * Carried data is JSON in which every array starts with one of these tags. It holds only what the markup does not:
 * the browser decodes it first, then fills in what is missing from the markup.
 */
export const Tag = {
  /** `[0, …items]` */
  array: 0,
  /** `[1]` */
  undefined: 1,
  /** `[2, "NaN"]`, for the numbers that JSON lacks. */
  number: 2,
  /** `[3, "123"]` */
  bigint: 3,
  /** `[4, milliseconds]` */
  date: 4,
  /** `[5, …entries]` */
  map: 5,
  /** `[6, …members]` */
  set: 6,
  // The rest occur only in data with structure, and have a decoder of their own.
  /** `[7, { "length": 9, "3": … }]`: an array of which only some items are carried. */
  sparse: 7,
  /** `[8]`: a value that the markup holds, named only to keep its place among the keys. */
  hole: 8,
  /** `[9, id, value]` the first time and `[9, id]` after that: one object in several places, carried complete. */
  shared: 9,
  /** `[10, item]`: a row that shows a shared object, and so cannot be left asleep. */
  eager: 10,
  /** `[11, root, …keys]`, only in ties: a record of the data, below one of an expression's inputs. */
  path: PATH_TAG,
} as const;
