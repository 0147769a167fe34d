import assert from "node:assert/strict";
import { test } from "node:test";
import { codeFrame, createReporter, formatDiagnostic, locate } from "../../dist/core/diagnostics/reporter.js";
import { closest } from "../../dist/core/diagnostics/suggest.js";

const problem = (code) => ({ code, message: "It is wrong.", fix: "Put it right." });

/** The characters that a frame underlines. */
function underlined(frame) {
  const rows = frame.split("\n");
  const marks = rows.findIndex((row) => row.endsWith("^"));
  return rows[marks - 1].slice(rows[marks].indexOf("^"), rows[marks].length);
}

test("lines and columns count from 1", () => {
  const places = [0, 2, 3, 99].map((offset) => Object.values(locate("ab\ncd", offset)).join(":"));
  assert.deepEqual(places, ["1:1", "1:3", "2:1", "2:3"]);
});

test("a diagnostic shows its place, code, cause, frame and fix", () => {
  const { report, diagnostics } = createReporter("é/a.prism", "one\ntwo words\nthree");
  report(problem("bad"), { start: 8, end: 17 });
  const frame = "  1 | one\n> 2 | two words\n    |     ^^^^^\n  3 | three";
  assert.equal(formatDiagnostic(diagnostics[0]), `é/a.prism:2:5 error bad: It is wrong.\n\n${frame}\n\nPut it right.`);
});

test("the underline stays in place after tabs and in a very long line", () => {
  for (const before of ["\t\ta\t", "x".repeat(100_000)]) {
    const frame = codeFrame(`${before}here${"y".repeat(5000)}`, { start: before.length, end: before.length + 4 });
    assert.equal(underlined(frame), "here");
    assert.ok(frame.length < 250);
  }
});

test("control characters do not reach the terminal", () => {
  assert.ok(!codeFrame("a\x1b[2Jb", { start: 0, end: 1 }).includes("\x1b"));
});

test("diagnostics are sorted by place, with no repeats", () => {
  const { report, diagnostics } = createReporter("a", "a\n".repeat(500));
  for (let start = 998; start >= 0; start -= 2) {
    for (const code of ["x", "x", "y"]) report(problem(code), { start, end: start + 1 });
  }
  assert.equal(diagnostics.length, 1000);
  assert.ok(diagnostics.every(({ line, code }, index) => line === (index >> 1) + 1 && code === "xy"[index % 2]));
});

test("past 1,000 of a severity, one last diagnostic stands for the rest, and warnings hide no error", () => {
  const { report, diagnostics } = createReporter("a", "a\n".repeat(50_000));
  for (let start = 0; start < 100_000; start += 2)
    report({ ...problem("x"), severity: "warning" }, { start, end: start });
  report(problem("y"), { start: 99_998, end: 99_999 });
  assert.deepEqual(
    diagnostics.slice(999).map(({ code, severity }) => `${severity} ${code}`),
    ["warning x", "warning too-many-problems", "error y"],
  );
});

test("a suggestion is a near miss, never a far one", () => {
  const names = new Set(["count", "amount", "id", "userName", "x"]);
  const asked = ["cuont", "coun", "username", "di", "banana", "y", ""];
  const answers = ["count", "count", "userName", "id", undefined, undefined, undefined];
  assert.deepEqual(
    asked.map((name) => closest(name, names)),
    answers,
  );
});
