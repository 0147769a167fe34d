import assert from "node:assert/strict";
import { test } from "node:test";
import { list } from "../workloads/floor.js";
import { stories } from "../workloads/stories.js";
import { checkListMarkup } from "./list-page.js";
import { combineRuns } from "./runs.js";
import { atLeast, atMost, under } from "./targets.js";
import { timeBetweenMarks } from "./trace.js";
import { Trial } from "./trial.js";

const event = (name, from, to, tid = 1) => ({ name, pid: 1, tid, ts: from * 1000, dur: (to - from) * 1000 });
const mark = (name, at) => ({ ...event(name, at, at), cat: "blink.user_timing" });

test("a trace counts nested work once, on the main thread, between the marks", () => {
  const events = [
    event("Layout", 14, 17),
    event("TimerFire", 5, 20),
    event("FunctionCall", 12, 19),
    event("FunctionCall", 12, 19, 2),
    event("Paint", 28, 40),
    mark("start", 10),
    mark("end", 30),
  ];
  assert.deepEqual(timeBetweenMarks(events), [{ script: 7, layout: 3, paint: 2 }]);
  assert.throws(() => timeBetweenMarks(events.slice(0, -1)), /lost some of its marks/);
});

test("the list check takes the floor's page, and refuses a wrong one", () => {
  const data = stories(30);
  const html = list({ stories: data });
  checkListMarkup(html, data);
  const faults = [
    ["&lt;", "<"],
    ["/user/", "/users/"],
    [/<li>.*?<\/li>/, ""],
    ["<b>", "<b>1"],
  ];
  for (const [from, to] of faults) assert.throws(() => checkListMarkup(html.replace(from, to), data), /Wrong output/);
});

test("rounds rotate, and a contender that fails loses its figures", async () => {
  const trial = new Trial([{ name: "a" }, { name: "b" }], false);
  const order = [];
  await trial.rounds(3, (contender) => {
    trial.record("time", contender, order.push(contender.name));
    if (order.length === 6) throw new Error("wrong");
  });
  assert.equal(order.join(""), "abbaab");
  assert.deepEqual(trial.failures, [{ contender: "b", message: "wrong" }]);
  assert.deepEqual(trial.summarise([{ id: "time" }])[0].values, { a: { median: 4, low: 2.5, high: 4.5, samples: 3 } });
});

test("runs give the median of their medians, and a contender that one lacks has no figure", () => {
  const run = (values) => [{ id: "time", values }];
  const runs = [
    run({ a: { median: 9 }, b: { median: 1 } }),
    run({ a: { median: 2 } }),
    run({ a: { median: 3 }, b: { median: 1 } }),
  ];
  assert.deepEqual(combineRuns(runs), run({ a: { median: 3, low: 2, high: 9, samples: 3 } }));
});

test("a target is met, missed or not measured", () => {
  const verdicts = (target) => [0.5, 1, 2, NaN, undefined].map((value) => target("", value, 1).met);
  assert.deepEqual(verdicts(atMost), [true, true, false, undefined, undefined]);
  assert.deepEqual(verdicts(under), [true, false, false, undefined, undefined]);
  assert.deepEqual(verdicts(atLeast), [false, true, true, undefined, undefined]);
});
