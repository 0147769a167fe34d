import type { ViteDevServer } from "vite";

/** Gives the source's lines to the errors that the app logs, or that a `#catch` does, until the server closes. */
export function mapLoggedStacks(server: ViteDevServer): void {
  for (const name of ["error", "warn", "log"] as const) {
    const write = console[name];
    console[name] = (...values: unknown[]): void => {
      for (const value of values) if (value instanceof Error) mapStack(server, value);
      write(...values);
    };
    server.httpServer!.once("close", () => (console[name] = write));
  }
}

function mapStack(server: ViteDevServer, error: Error): void {
  const { configurable, enumerable } = Object.getOwnPropertyDescriptor(error, "stack") ?? {};
  if (!configurable) return;
  server.ssrFixStacktrace(error);
  // Vite makes it enumerable, and the app may yet send the error as JSON.
  Object.defineProperty(error, "stack", { enumerable });
}
