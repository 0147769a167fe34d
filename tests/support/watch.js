// Both watchers give `until(accept)`, which waits for a build that `accept` takes, as `{ error, …output }`.
import { EventEmitter, once } from "node:events";
import { readOutput, webpackConfig } from "./bundlers.js";

const PATIENCE = 60_000;

function createBuildLog(dir) {
  const events = new EventEmitter();
  const builds = [];
  let last;
  const record = (error) => {
    builds.push({ error, ...readOutput(dir) });
    events.emit("build");
  };
  async function until(accept) {
    const signal = AbortSignal.timeout(PATIENCE);
    for (;;) {
      while (builds.length > 0) if (accept((last = builds.shift()))) return last;
      await once(events, "build", { signal }).catch(() => {
        throw new Error(`No build met ${accept}. The last gave: ${last?.error ?? last?.js}`);
      });
    }
  }
  return { record, until };
}

/** Runs `body(until)` while Rollup watches the project's main.js. */
export async function watchWithRollup(project, body, options) {
  const [{ watch }, { default: prism }] = await Promise.all([import("rollup"), import("prism-sfc/rollup")]);
  const output = { dir: project.path("out"), assetFileNames: "[name][extname]" };
  const { record, until } = createBuildLog(output.dir);
  const watcher = watch({ input: project.path("main.js"), plugins: [prism(options)], output });
  watcher.on("event", ({ code, error }) => {
    // Rollup does not say when its file watchers are ready, and misses a change made before then.
    if (code === "BUNDLE_END" || code === "ERROR") setTimeout(record, 300, error?.message);
  });
  await body(until).finally(() => watcher.close());
}

/** Runs `body(until)` while webpack watches the project's main.js. */
export async function watchWithWebpack(project, body, options) {
  const { default: webpack } = await import("webpack");
  const config = webpackConfig(project, { cache: true, options });
  const { record, until } = createBuildLog(config.output.path);
  const watching = webpack(config).watch({}, (error, stats) => {
    record(error?.message ?? (stats.hasErrors() ? stats.toString("errors-only") : undefined));
  });
  await body(until).finally(() => new Promise((resolve) => watching.close(resolve)));
}

export const watchers = { rollup: watchWithRollup, webpack: watchWithWebpack };
