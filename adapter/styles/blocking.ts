import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import type { Preprocessed, StyleSource } from "../../core/tooling.js";
import type { SyncTool } from "../host.js";
import { BuildError } from "../report.js";

// PostCSS plugins are asynchronous, and jest, `prism check` and the Rust emitter cannot wait for a promise. So a worker
// thread does the work while this one sleeps.

export interface Channel {
  port: MessagePort;
  /** The number of messages that the worker has sent. */
  sent: Int32Array;
}

export type WorkerMessage =
  { resolve: Parameters<SyncTool["resolve"]> } | { result: Preprocessed; watched: string[] } | { failure: string };

/** A thread that dies cannot say so. */
const PATIENCE_MS = 120_000;

let channel: Channel | undefined;

function start(): Channel {
  const { port1, port2 } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Channel = { port: port2, sent };
  // With this flag, Node refuses to start a file.
  const execArgv = process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined;
  new Worker(new URL("worker.js", import.meta.url), { workerData, transferList: [port2], execArgv }).unref();
  return { port: port1, sent };
}

function receive({ port, sent }: Channel): WorkerMessage {
  for (;;) {
    const count = Atomics.load(sent, 0);
    const received = receiveMessageOnPort(port);
    if (received) return received.message;
    if (Atomics.wait(sent, 0, count, PATIENCE_MS) === "timed-out") return { failure: "it gave no answer" };
  }
}

export function preprocessBlocking(style: StyleSource, tool: SyncTool): Preprocessed {
  channel ??= start();
  channel.port.postMessage({ style });
  let message = receive(channel);
  while ("resolve" in message) {
    channel.port.postMessage({ path: tool.resolve(...message.resolve) });
    message = receive(channel);
  }
  if ("failure" in message) {
    channel.port.close();
    channel = undefined;
    throw new BuildError(`Sass or PostCSS stopped on the styles of ${style.file}: ${message.failure}`);
  }
  for (const path of message.watched) tool.watch(path);
  return message.result;
}
