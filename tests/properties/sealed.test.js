// For a long run, see CONTRIBUTING.md.
import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { Tracer } from "../../dist/core/analyze/reads/tracer.js";
import { Objects } from "../../dist/core/analyze/sealed/heap.js";
import { Influences } from "../../dist/core/analyze/sealed/influences.js";
import { Liveness } from "../../dist/core/analyze/sealed/liveness.js";
import { Waking } from "../../dist/core/analyze/sealed/waking.js";
import { WriteTracer } from "../../dist/core/analyze/sealed/writes.js";
import { checkLone, checkSealed, checkSmall } from "./sealed/cases.js";

// The server logs what `#try` catches.
mock.method(console, "error", () => {});

const { SEALED_CASES = 128, SEED = 1 } = process.env;

test("generated apps give the same DOM sealed and open, after every step", async (t) => {
  const counts = await checkSealed({ cases: +SEALED_CASES, seed: +SEED });
  for (const [name, times] of Object.entries(counts).sort()) t.diagnostic(`${name}: ${times}`);
  assert.ok(
    counts["cases that changed, with static parts"] > counts.cases / 5,
    "too few cases mix static and live parts",
  );
  assert.ok(counts["parts that are static"] > counts.apps, "too little is static");
});

test("so do those with portals, boundaries and late children", () =>
  checkSealed({ cases: SEALED_CASES / 2, seed: +SEED, always: ["boundaries"] }));

test("so do small apps, with unsteady text, packages, and one object under two types", async (t) => {
  const counts = await checkSmall({ cases: +SEALED_CASES, seed: +SEED });
  for (const [name, times] of Object.entries(counts).sort()) t.diagnostic(`${name}: ${times}`);
  assert.ok(counts["cases that changed, with static parts"] > counts.cases / 5, "too few cases change");
});

test("so do lone leaves, with branches, records and rows", async (t) => {
  const counts = await checkLone({ cases: +SEALED_CASES, seed: +SEED });
  for (const [name, times] of Object.entries(counts).sort()) t.diagnostic(`${name}: ${times}`);
  for (const helper of ["loneBranch", "loneRows", "recordObserver"])
    assert.ok(counts[`apps that use ${helper}`] > counts.apps / 8, `too few apps use ${helper}`);
});

/** Each replaces one method of the analysis. `seed` is that of an app which shows the fault, to spare the search. It is a small one where there are no `ways`. */
const FAULTS = {
  "a collection's methods are not writes": {
    in: WriteTracer,
    method: "noteMethod",
    ways: ["popping", "date"],
    seed: 11,
  },
  "delete is no write": { in: WriteTracer, method: "noteDeletion", ways: ["deleting"], seed: 4 },
  "what escapes is not written": {
    in: WriteTracer,
    method: "escape",
    by: Tracer.prototype.escape,
    ways: ["escaping"],
    seed: 5,
  },
  "no object is in two places": { in: Objects, method: "join", ways: ["nested"], seed: 1 },
  "a store never changes": {
    in: Influences,
    method: "of",
    by: () => ({ holders: new Map() }),
    ways: ["store"],
    seed: 4,
  },
  "nothing is ever made again": { in: Liveness, method: "remaking", ways: ["direct"], seed: 15 },
  "nothing is woken for its unsteady text": {
    in: Waking,
    method: "plan",
    by: () => ({ restless: new Map(), tied: new Set(), children: new Map(), parts: new Map() }),
    seed: 12,
  },
};

for (const [name, { in: owner, method, by = () => {}, ways, seed }] of Object.entries(FAULTS)) {
  test(`the comparison notices an analysis in which ${name}`, async (t) => {
    const original = owner.prototype[method];
    owner.prototype[method] = by;
    t.after(() => (owner.prototype[method] = original));
    await assert.rejects(
      (ways ? checkSealed : checkSmall)({ cases: 1000, seed, ways, shrinkSeconds: 0 }),
      ({ message }) => {
        t.diagnostic(message.split("\n")[0]);
        return /the sealed DOM is not the open one|only the sealed app reports/.test(message);
      },
    );
  });
}
