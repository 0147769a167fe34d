import { withinRequest } from "../pages/scope.js";
import type { View } from "./view.js";

/**
 * A render that can pause. It yields HTML to send, and steps: functions that read data, whose result it is given back.
 * A step that meets an unsettled promise is run again later, so it must not write anything.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each step has a result type of its own
export type Steps<Result = void> = Generator<string | (() => unknown), Result, any>;

/** In UTF-16 units. Rendering stops after this much until the reader wants more. */
const CHUNK_LENGTH = 16_384;

/** Retries of one step before it is slowed down. */
const EAGER_RETRIES = 8;

const encoder = new TextEncoder();

const endsInHalfAPair = (html: string): boolean => (html.charCodeAt(html.length - 1) & 0xfc00) === 0xd800;

/**
 * Renders only while a read is waiting, and sends what it has before each wait for data.
 * @param url The request's address. The reader's calls come from outside the request, so each step enters it anew.
 */
export const streamOf = (steps: Steps, view: View, url?: URL | string): ReadableStream<Uint8Array> => {
  let html = "";
  let next: ReturnType<Steps["next"]> | undefined;
  let isCancelled = false;
  let retries = 0;

  const send = (controller: ReadableStreamDefaultController<Uint8Array>): boolean => {
    const length = html.length - Number(!next!.done && endsInHalfAPair(html));
    if (length > 0) controller.enqueue(encoder.encode(html.slice(0, length)));
    html = html.slice(length);
    return length > 0;
  };

  /** Goes on until it has sent a chunk or the end, or else gives what it has to wait for. */
  const advance = (controller: ReadableStreamDefaultController<Uint8Array>): Promise<unknown> | undefined => {
    for (next ??= steps.next(); !next.done;) {
      if (typeof next.value === "string") {
        html += next.value;
        next = steps.next();
        if (html.length >= CHUNK_LENGTH && !next.done && send(controller)) return undefined;
        continue;
      }
      const started = retries >= EAGER_RETRIES ? performance.now() : undefined;
      const attempt = view.attempt(next.value);
      if ("value" in attempt) {
        next = steps.next(attempt.value);
        retries = 0;
        continue;
      }
      if (send(controller)) return undefined;
      retries++;
      // A child with a thousand promises that settle one by one would otherwise be rendered a thousand times.
      const pause = started === undefined ? undefined : delay(4 * (performance.now() - started));
      return Promise.all([attempt.retry, pause]);
    }
    send(controller);
    controller.close();
    return undefined;
  };

  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    while (!isCancelled) {
      const awaited = withinRequest(url, () => advance(controller));
      if (!awaited) return;
      await awaited;
    }
  };

  return new ReadableStream({ pull, cancel: () => void (isCancelled = true) }, { highWaterMark: 0 });
};

const delay = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
