// What a server that owns its process does about it: the generated ones, `prism run` and `prism dev`. None of it is public.

import { currentRequest } from "./request.js";

// Described and not imported, so that this package's types need no Node types on other platforms.

interface Emitter {
  on(event: string, listener: (...values: never[]) => void): unknown;
}

export interface NodeSocket extends Emitter {
  destroy(): unknown;
  destroySoon(): unknown;
  resetAndDestroy(): unknown;
}

interface NodeResponse extends Emitter {
  shouldKeepAlive: boolean;
}

interface NodeServer extends Emitter {
  close(done: () => void): unknown;
}

/** Under the ten seconds after which Docker kills a container. */
export const SHUTDOWN_SECONDS = 8;

/**
 * Logs what would otherwise end the process. The app's code can drop a promise or throw in a timer where no handler
 * can catch it, and that is no reason to fail every other visitor.
 */
export function keepRunning(): void {
  const log = (error: unknown): void => {
    // It comes of a visitor's leaving, which is no failure.
    if ((error as Error | undefined)?.name === "AbortError") return;
    const path = currentRequest()?.url.pathname;
    console.error("%s failed with nothing to catch it:", path ? `Work that ${path} started` : "Some work", error);
  };
  const { Deno, process } = globalThis as { Deno?: unknown; process?: Emitter & { stderr: Emitter } };
  if (Deno) {
    for (const type of ["unhandledrejection", "error"]) {
      addEventListener(type, (event: Event & { reason?: unknown; error?: unknown }) => {
        event.preventDefault();
        log(event.reason ?? event.error);
      });
    }
  } else {
    for (const type of ["unhandledRejection", "uncaughtException"]) process!.on(type, log);
    // A log that cannot be written must not become the next thing to log.
    process!.stderr.on("error", () => {});
  }
}

/** Ends a connection so that no client can take it for the end of a response, as HTTP/1.0 takes a plain close. */
export function breakOff(socket: Partial<NodeSocket>): void {
  try {
    socket.resetAndDestroy!();
  } catch {
    // Only plain TCP can be reset.
    socket.destroy?.();
  }
}

/**
 * Gives the function that stops a `node:http` server. That takes no more requests, closes each connection as soon as
 * it is idle, and breaks off those that are still busy at the deadline.
 */
export function stopperFor(server: NodeServer): (seconds?: number) => Promise<void> {
  const underWay = new Map<NodeSocket, Set<NodeResponse>>();
  let isStopping = false;
  server.on("connection", (socket: NodeSocket) => {
    underWay.set(socket, new Set());
    socket.on("close", () => underWay.delete(socket));
  });
  server.on("request", ({ socket }: { socket: NodeSocket }, response: NodeResponse) => {
    const responses = underWay.get(socket);
    responses?.add(response);
    response.on("close", () => {
      responses?.delete(response);
      if (isStopping && !responses?.size) socket.destroySoon();
    });
  });

  return (seconds = SHUTDOWN_SECONDS) =>
    new Promise((resolve) => {
      isStopping = true;
      const deadline = setTimeout(() => [...underWay.keys()].forEach(breakOff), Math.min(seconds * 1000, 2 ** 31 - 1));
      server.close(() => {
        clearTimeout(deadline);
        resolve();
      });
      for (const [socket, responses] of underWay) {
        if (responses.size === 0) socket.destroySoon();
        for (const response of responses) response.shouldKeepAlive = false;
      }
    });
}
