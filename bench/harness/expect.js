import { isDeepStrictEqual } from "node:util";

/** Throws a short message: the lists here have thousands of items. */
export function expectEqual(what, actual, expected) {
  if (isDeepStrictEqual(actual, expected)) return;
  if (Array.isArray(actual) && Array.isArray(expected)) {
    expectEqual(`the length of ${what}`, actual.length, expected.length);
    expected.forEach((item, i) => expectEqual(`${what}[${i}]`, actual[i], item));
  }
  throw new Error(`Wrong output: ${what} is ${JSON.stringify(actual)}, and should be ${JSON.stringify(expected)}.`);
}
