// The browser imports these alone, as a bundler would keep the whole of `Tag`.
export const SPARSE_TAG = 7;
export const HOLE_TAG = 8;
export const SHARED_TAG = 9;
export const EAGER_TAG = 10;
export const PATH_TAG = 11;
export const BUILT_IN_TAG = 12;
export const SHOWN_TAG = 13;
export const TRANSPORTED_TAG = 14;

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
  /** `[7, { "length": 9, "3": … }]`: an array of which only some items are carried, or which has other properties. */
  sparse: SPARSE_TAG,
  /** `[8]`: a value that the markup holds, named only to keep its place among the keys. */
  hole: HOLE_TAG,
  /** `[9, id, value]` the first time and `[9, id]` after that: an object that is carried complete, as one in several places is. */
  shared: SHARED_TAG,
  /** `[10, item]`: a row that shows a shared object, and so cannot be left asleep. */
  eager: EAGER_TAG,
  /** `[11, root, …keys]`: an object below one of an expression's inputs in a tie, and otherwise among the defaults. */
  path: PATH_TAG,
  // Instances of classes. A bundle has the decoder of each only if its components can need it.
  /** `[12, fields, results, position, …arguments]`: one of `builtIns`. */
  builtIn: BUILT_IN_TAG,
  /** `[13, fields, { "toFixed": { "[2]": "3.50" } }, { "string": "3.5" }, Transported?]`: what it gave on the server. */
  shown: SHOWN_TAG,
  /** `[14, …Transported]` */
  transported: TRANSPORTED_TAG,
} as const;
