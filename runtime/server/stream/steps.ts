import { withinRequest } from "../pages/scope.js";
import type { View } from "./view.js";

/**
 * A render that can pause. It yields HTML to send, and steps: functions that read data, whose result it is given back.
 * A step that meets an unsettled promise is run again later, so it must not write anything. `ifReady` gives HTML to
 * send, unless it meets such a promise. The render is told which, and is not kept waiting.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each step has a result type of its own
export type Steps<Result = void> = Generator<string | (() => unknown) | { ifReady: () => string }, Result, any>;

/** A render's output. It is no `ReadableStream`, because making one costs as much as rendering a small page. */
export interface Chunks {
  /** The next bytes, or nothing at the end and after `cancel`. One read at a time. */
  read(): Promise<Uint8Array | undefined>;
  cancel(): void;
}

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
export const chunksOf = (steps: Steps, view: View, url?: URL | string): Chunks => {
  let html = "";
  let next: ReturnType<Steps["next"]> | undefined;
  let isCancelled = false;
  let retries = 0;
  let stopWaiting: (() => void) | undefined;

  const take = (): Uint8Array | undefined => {
    const length = html.length - Number(!next!.done && endsInHalfAPair(html));
    const chunk = length > 0 ? encoder.encode(html.slice(0, length)) : undefined;
    html = html.slice(length);
    return chunk;
  };

  /** Goes on until it has a chunk, has something to wait for, or is at the end. */
  const advance = (): { chunk?: Uint8Array; awaited?: Promise<unknown> } => {
    for (next ??= steps.next(); !next.done;) {
      if (typeof next.value !== "function") {
        const piece = typeof next.value === "string" ? { value: next.value } : view.attempt(next.value.ifReady);
        if ("value" in piece) html += piece.value;
        next = steps.next("value" in piece);
        const chunk = html.length >= CHUNK_LENGTH && take();
        if (chunk) return { chunk };
        continue;
      }
      const started = retries >= EAGER_RETRIES ? performance.now() : undefined;
      const attempt = view.attempt(next.value);
      if ("value" in attempt) {
        next = steps.next(attempt.value);
        retries = 0;
        continue;
      }
      const chunk = take();
      if (chunk) return { chunk };
      retries++;
      // A child with a thousand promises that settle one by one would otherwise be rendered a thousand times.
      const pause = started === undefined ? undefined : delay(4 * (performance.now() - started));
      return { awaited: Promise.all([attempt.retry, pause]) };
    }
    return { chunk: take() };
  };

  return {
    async read() {
      while (!isCancelled) {
        const { chunk, awaited } = withinRequest(url, advance);
        if (!awaited) return chunk;
        await new Promise<unknown>((resolve, reject) => {
          stopWaiting = () => resolve(undefined);
          awaited.then(resolve, reject);
        });
      }
      return undefined;
    },
    cancel() {
      isCancelled = true;
      stopWaiting?.();
    },
  };
};

export const streamOf = (chunks: Chunks): ReadableStream<Uint8Array> => {
  let isCancelled = false;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const chunk = await chunks.read();
    if (chunk) controller.enqueue(chunk);
    else if (!isCancelled) controller.close();
  };
  const cancel = (): void => {
    isCancelled = true;
    chunks.cancel();
  };
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
};

const delay = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));
