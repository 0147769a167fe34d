const CATEGORIES = ["devtools.timeline", "v8.execute", "blink.user_timing"];

const EVENTS = {
  script: [
    "EvaluateScript",
    "EventDispatch",
    "FireAnimationFrame",
    "FireIdleCallback",
    "FunctionCall",
    "RunMicrotasks",
    "TimerFire",
    "v8.callFunction",
    "v8.compile",
    "v8.compileModule",
    "v8.evaluateModule",
  ],
  layout: ["UpdateLayoutTree", "Layout"],
  paint: ["PrePaint", "Paint", "Layerize"],
};

const KINDS = new Map(Object.entries(EVENTS).flatMap(([kind, names]) => names.map((name) => [name, kind])));

/** Traces `action`, and gives `{ script, layout, paint }` in ms for each pair of marks that the page makes. */
export async function trace(page, action) {
  const browser = page.context().browser();
  let buffer;
  await browser.startTracing(page, { categories: CATEGORIES });
  try {
    await action();
  } finally {
    buffer = await browser.stopTracing();
  }
  return timeBetweenMarks(JSON.parse(buffer).traceEvents);
}

export function timeBetweenMarks(events) {
  const marks = (name) => events.filter((event) => event.name === name && event.cat === "blink.user_timing");
  const [starts, ends] = ["start", "end"].map((name) => marks(name).sort((a, b) => a.ts - b.ts));
  if (starts.length === 0 || starts.length !== ends.length) throw new Error("The trace has lost some of its marks.");
  const { pid, tid } = starts[0];
  const work = events
    .filter((event) => event.pid === pid && event.tid === tid && event.dur && KINDS.has(event.name))
    .sort((a, b) => a.ts - b.ts || b.dur - a.dur);
  return starts.map((start, i) => selfTimes(work, start.ts, ends[i].ts));
}

/** Events nest: a layout that a script forces counts once, as layout. */
function selfTimes(work, from, to) {
  const times = { script: 0, layout: 0, paint: 0 };
  const open = [];
  for (const { name, ts, dur } of work) {
    const end = Math.min(ts + dur, to);
    const milliseconds = (end - Math.max(ts, from)) / 1000;
    if (milliseconds <= 0) continue;
    while (open.at(-1)?.end <= ts) open.pop();
    if (open.length > 0) times[open.at(-1).kind] -= milliseconds;
    times[KINDS.get(name)] += milliseconds;
    open.push({ kind: KINDS.get(name), end });
  }
  return times;
}
