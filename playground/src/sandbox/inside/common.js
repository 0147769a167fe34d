// Comes before page.js in the result's frame, and before render.js in the server's worker.
const MOST_LOGS = 100;
let logCount = 0;

const send = (message) => (globalThis.parent ? parent.postMessage(message, "*") : postMessage(message));

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- The script that follows uses it.
const importCode = (code) => import(`data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`);

function describe(value) {
  try {
    return typeof value !== "object" || value instanceof Error ? String(value) : JSON.stringify(value);
  } catch {
    return Object.prototype.toString.call(value);
  }
}

function log(level, ...values) {
  if (++logCount <= MOST_LOGS) send({ kind: "log", level, text: values.map(describe).join(" ") });
}

for (const level of ["log", "info", "warn", "error"]) console[level] = log.bind(null, level);
addEventListener("error", ({ error, message }) => log("error", error ?? message));
addEventListener("unhandledrejection", ({ reason }) => log("error", reason));
