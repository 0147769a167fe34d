import type { Reply, Tasks } from "./model.ts";

const PATIENCE_SECONDS = 30;

let worker: Worker | undefined;

/** Works off the page's thread. Await one call before making the next. */
export const compiler: Tasks = {
  build: (project) => inWorker("build", project),
  measure: (script) => inWorker("measure", script),
};

function inWorker<Result>(task: keyof Tasks, input: unknown): Promise<Result> {
  const running = (worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));
  let timer: number | undefined;
  return new Promise<Result>((resolve, reject) => {
    const fail = (message: string): void => {
      running.terminate();
      worker = undefined;
      reject(new Error(`The compiler stopped: ${message}`));
    };
    running.onerror = ({ message }) => fail(message ?? "its script could not be loaded.");
    running.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.kind === "done") resolve(data.result as Result);
      else if (data.kind === "failed") fail(data.message);
      else timer = window.setTimeout(fail, PATIENCE_SECONDS * 1000, `it took over ${PATIENCE_SECONDS} seconds.`);
    };
    running.postMessage({ task, input });
  }).finally(() => clearTimeout(timer));
}
