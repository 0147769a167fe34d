import { streamOf, type Chunks } from "../../runtime/server/stream/steps.js";
import { REPORTED } from "./responses.js";

/**
 * Waits for the first chunk, so that a render that fails at once can still be answered with a 500. After that the
 * status has gone, and all that tells the client is a body that breaks off.
 */
export const startBody = async (
  chunks: Chunks,
  signal: AbortSignal,
  onLateError: (error: unknown) => void,
): Promise<ReadableStream<Uint8Array>> => {
  const { cancel } = chunks;
  if (signal.aborted) cancel();
  signal.addEventListener("abort", cancel, { once: true });
  let first = await chunks.read();

  const failLate = (error: unknown): never => {
    onLateError(error);
    throw Object.assign(new Error("The page failed after its first bytes were sent."), { [REPORTED]: true });
  };
  const read = async (): Promise<Uint8Array | undefined> => {
    const chunk = first ?? (await chunks.read().catch(failLate));
    first = undefined;
    if (!chunk) signal.throwIfAborted();
    return chunk;
  };
  return streamOf({ read, cancel });
};
