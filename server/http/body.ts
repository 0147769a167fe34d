import { REPORTED } from "./responses.js";

/**
 * Waits for the first chunk, so that a render that fails at once can still be answered with a 500. After that the
 * status has gone, and all that tells the client is a body that breaks off.
 */
export const startBody = async (
  stream: ReadableStream<Uint8Array>,
  signal: AbortSignal,
  onLateError: (error: unknown) => void,
): Promise<ReadableStream<Uint8Array>> => {
  const reader = stream.getReader();
  const stop = (): void => void reader.cancel().catch(() => {});
  if (signal.aborted) stop();
  signal.addEventListener("abort", stop, { once: true });
  let first: ReadableStreamReadResult<Uint8Array> | undefined = await reader.read();
  let isCancelled = false;

  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    try {
      const { done, value } = first ?? (await reader.read());
      first = undefined;
      if (isCancelled) return;
      if (!done) controller.enqueue(value);
      else if (signal.aborted) controller.error(signal.reason);
      else controller.close();
    } catch (error) {
      onLateError(error);
      controller.error(
        Object.assign(new Error("The page failed after its first bytes were sent."), { [REPORTED]: true }),
      );
    }
  };
  const cancel = (): void => {
    isCancelled = true;
    stop();
  };
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
};
