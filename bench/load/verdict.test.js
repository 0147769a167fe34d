import assert from "node:assert/strict";
import { test } from "node:test";
import { problemsIn } from "./verdict.js";

const roundsOf = (sizes, last = {}) =>
  sizes.map((size, index) => ({
    retained: size * 2 ** 20,
    failures: [],
    errors: [],
    unfinished: 0,
    ...(index === sizes.length - 1 && last),
  }));

test("a run passes where memory levels off, and fails on growth, a failure or a response left open", () => {
  assert.deepEqual(problemsIn(roundsOf([5, 9, 10, 10.2, 10.1])), []);
  assert.match(problemsIn(roundsOf([5, 6, 7, 8, 9]))[0], /grew by 2.0 MB/);
  assert.equal(
    problemsIn(roundsOf([5, 5, 5], { failures: ["wrong body"], errors: ["thrown"], unfinished: 1 })).length,
    3,
  );
});
