import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PACKAGE_ROOT } from "./project.js";

export const CLI = join(PACKAGE_ROOT, "dist/cli/index.js");

const ENV = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, NODE_TEST_CONTEXT: undefined };

/** Runs Node in a project, with any `env` that it has, and gives `{ code, stdout, stderr }`. */
export function node({ root, env }, ...words) {
  return new Promise((resolve) => {
    execFile(process.execPath, words, { cwd: root, env: { ...ENV, ...env } }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Runs the `prism` command. */
export const prism = (project, ...words) => node(project, CLI, ...words);

/** Runs a `prism` command that must succeed without a warning, and gives what it printed. */
export async function succeed(project, ...words) {
  const { code, stdout, stderr } = await prism(project, ...words);
  assert.deepEqual({ code, stderr }, { code: 0, stderr: "" });
  return stdout;
}

/** Starts a Node script that prints its address. Gives `{ url, output(), stop() }`, and stops it after the test `t`. */
export async function startServer(t, { root }, words, env = {}) {
  const child = spawn(process.execPath, words, { cwd: root, env: { ...ENV, ...env } });
  const closed = once(child, "close");
  const stop = (signal = "SIGTERM") => (child.kill(signal), closed.then(([code]) => code));
  t.after(() => stop("SIGKILL"));
  let output = "";
  const url = await new Promise((resolve, reject) => {
    child.stderr.on("data", (chunk) => (output += chunk));
    child.stdout.on("data", (chunk) => {
      const address = /http:\/\/\S+(?=\n)/.exec((output += chunk));
      if (address) resolve(address[0]);
    });
    closed.then(() => reject(new Error(`The server ended before it listened:\n${output}`)));
  });
  return { url, output: () => output, stop };
}

/** Starts a `prism` command that serves, on a free port. */
export const servePrism = (t, project, ...words) => startServer(t, project, [CLI, ...words, "--port", "0"]);

/** Calls `check` until it stops throwing. */
export async function eventually(check, patience = 60_000) {
  for (const deadline = Date.now() + patience; ; await new Promise((resolve) => setTimeout(resolve, 100))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
