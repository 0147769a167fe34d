import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import fc from "fast-check";
import { seal } from "../../../../dist/core/tooling.js";
import { printProgram, programs } from "../../../../tests/properties/generators/program.js";
import { createRandom } from "../../../../tests/properties/generators/random.js";
import { RECORDS, required, typeBelow } from "../../../../tests/properties/generators/schema.js";
import { valueSource } from "../../../../tests/properties/generators/values.js";
import { withoutRust } from "../../../../tests/support/cargo.js";
import { createHost } from "../../../../tests/support/in-memory.js";
import { renderBoth, toRust } from "./differential.js";

const SEED = Number(process.env.RUST_SEED ?? 1);
const COUNT = Number(process.env.RUST_PROGRAMS ?? 8);
const DATA_SETS = 12;
const LAST_CHRONO_TIME = 8e15;

/** The nearest value that Rust can hold: whole characters, valid dates, and keys in the order of their declaration. */
function representable(value, type, fields) {
  if (typeof value === "string") return value.toWellFormed();
  if (value instanceof Date) return Math.abs(value) < LAST_CHRONO_TIME ? value : new Date(LAST_CHRONO_TIME);
  if (value instanceof Set) return new Set([...value].map((member) => representable(member)));
  if (value instanceof Map)
    return new Map([...value].map(([key, member]) => [key, representable(member, /\w+(?=>)/.exec(type)[0])]));
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map((item) => representable(item, typeBelow(type)));
  const keys = type.startsWith("Record")
    ? Object.keys(value).sort()
    : [...(fields ?? Object.keys(RECORDS[required(type)])), "secret", "badge"];
  return Object.fromEntries(
    keys.filter((key) => value[key] !== undefined).map((key) => [key, representable(value[key], typeBelow(type, key))]),
  );
}

function projectOf({ files, fields, options }, index) {
  const declared = Object.keys(RECORDS.Data).filter((field) => fields.includes(field));
  const renders = Array.from({ length: DATA_SETS }, (_, set) => {
    const source = valueSource("Data", createRandom(SEED * 1e6 + index * 100 + set), { size: set % 4 });
    return {
      data: representable(new Function(`return ${source}`)(), "Data", declared),
      kind: set % 6 ? "Component" : "Content",
    };
  });
  return { files, renders, options: { ...options, context: "isomorphic" } };
}

test(
  "generated programs give JavaScript's bytes, open and sealed, or a diagnostic",
  { skip: withoutRust },
  async (t) => {
    const sample = (portable, numRuns) => fc.sample(programs({ portable }), { seed: SEED, numRuns }).map(printProgram);
    // The others use all of JavaScript. Their helpers are ordinary functions, which are translated too.
    const others = sample(false, COUNT * 3).filter(({ typing }) => typing === "declared");
    const projects = [...sample(true, COUNT), ...others].map(projectOf).filter(({ files, options }) => {
      const errors = toRust(files, options).diagnostics.filter(({ severity }) => severity === "error");
      for (const { message } of errors)
        assert.match(message, /compares objects|date inside a string/, files["main.prism"]);
      return !errors.length;
    });
    assert.ok(projects.length > COUNT);
    const sealed = projects.slice(0, COUNT).map(({ files, options, renders }) => {
      const { verdicts } = seal(["main.prism"], { ...options, host: createHost(files) });
      return { files, renders, options: { ...options, verdicts } };
    });
    projects.push(...sealed);
    const results = await renderBoth("generated", projects);
    results.forEach((renders, index) => {
      for (const { rust, js, error, render } of renders) {
        if (rust === js) continue;
        t.diagnostic(
          `${Object.values(projects[index].files).join("\n")}\n${inspect(render, { depth: null })}\n${error?.stack ?? ""}`,
        );
        assert.equal(rust, js);
      }
    });
    const carrying = results.flat().filter(({ js }) => /ssr='\w{4}\{/.test(js)).length;
    assert.ok(carrying > 0);
    const prunedResults = results.slice(-COUNT).flat();
    assert.ok(
      prunedResults.some(({ js }) => js?.startsWith("<x-main>")) && prunedResults.some(({ js }) => / _p\b/.test(js)),
    );
    t.diagnostic(`${projects.length} programs, ${results.flat().length} renders, ${carrying} with carried values`);
  },
);
