import { runInThisContext } from "node:vm";

/** Node's own global object, which jest's sandbox hides. */
const node: Record<string, unknown> = runInThisContext("globalThis");
const sandbox = globalThis as Record<string, unknown>;

/** Server modules need these, and jsdom has none of them. */
const MISSING = ["TextEncoder", "TextDecoder", "ReadableStream", "Request", "Response", "structuredClone"];

/** jsdom has its own, which Node's `Request` neither takes nor gives. */
const RIVALS = ["AbortController", "AbortSignal", "Blob", "File", "FormData", "Headers", "URLSearchParams"];

export function supplyServerGlobals(): void {
  for (const name of MISSING) sandbox[name] ??= node[name];
}

let running = 0;
let jsdom: Record<string, unknown> = {};

/** Runs server code with the classes that it has in Node, so that `form.get("photo") instanceof File` holds. */
export async function asOnServer<Result>(work: () => Promise<Result>): Promise<Result> {
  if (running++ === 0) {
    jsdom = Object.fromEntries(RIVALS.map((name) => [name, sandbox[name]]));
    for (const name of RIVALS) sandbox[name] = node[name];
  }
  try {
    return await work();
  } finally {
    if (--running === 0) Object.assign(sandbox, jsdom);
  }
}
