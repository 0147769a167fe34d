import { Console } from "node:console";
import { workerData } from "node:worker_threads";
import type { StyleSource } from "../../core/tooling.js";
import type { Channel, WorkerMessage } from "./blocking.js";
import type { StyleTool } from "./tool.js";

// A language server's standard output is its protocol.
globalThis.console = new Console(process.stderr);

const { port, sent } = workerData as Channel;
/** Answers come in the order of the questions. */
const waiting: ((path: string | undefined) => void)[] = [];

function send(message: WorkerMessage): void {
  port.postMessage(message);
  Atomics.add(sent, 0, 1);
  Atomics.notify(sent, 0);
}

async function run(style: StyleSource): Promise<void> {
  // Not at the top, where a failure to load would leave the other thread waiting.
  const { preprocess } = await import("./index.js");
  const watched: string[] = [];
  const tool: StyleTool = {
    watch: (path) => void watched.push(path),
    resolve(...question) {
      send({ resolve: question });
      return new Promise((answer) => waiting.push(answer));
    },
  };
  send({ result: await preprocess(style, tool), watched });
}

process.on("uncaughtException", ({ message }) => send({ failure: message }));
process.on("exit", () => send({ failure: "it ended the process" }));

port.on("message", ({ style, path }: { style?: StyleSource; path?: string }) => {
  if (style) void run(style);
  else waiting.shift()?.(path);
});
