// For a long run, see docs/sealed.md.
import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { Tracer } from "../../dist/core/analyze/reads/tracer.js";
import { Objects } from "../../dist/core/analyze/sealed/heap.js";
import { Influences } from "../../dist/core/analyze/sealed/influences.js";
import { Liveness } from "../../dist/core/analyze/sealed/liveness.js";
import { WriteTracer } from "../../dist/core/analyze/sealed/writes.js";
import { checkSealed } from "./sealed/cases.js";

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

/** Each replaces one method of the analysis. `seed` is that of an app which shows the fault, to spare the search. */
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
};

for (const [name, { in: owner, method, by = () => {}, ways, seed }] of Object.entries(FAULTS)) {
  test(`the comparison notices an analysis in which ${name}`, async (t) => {
    const original = owner.prototype[method];
    owner.prototype[method] = by;
    t.after(() => (owner.prototype[method] = original));
    await assert.rejects(checkSealed({ cases: 1000, seed, ways, shrinkSeconds: 0 }), ({ message }) => {
      t.diagnostic(message.split("\n")[0]);
      return /the sealed DOM is not the open one|only the sealed app reports/.test(message);
    });
  });
}
