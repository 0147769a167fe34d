import { Blob, File } from "node:buffer";
import { webcrypto } from "node:crypto";
import { URL, URLSearchParams } from "node:url";
import { transferableAbortController } from "node:util";
import { runInThisContext } from "node:vm";

/** Node's own global object, which jest's sandbox hides. */
const node: Record<string, unknown> = runInThisContext("globalThis");
const sandbox = globalThis as Record<string, unknown>;

/** Server modules need these, and jsdom has none of them. */
const MISSING = ["TextEncoder", "TextDecoder", "ReadableStream", "Request", "Response", "structuredClone"];

/**
 * jsdom has its own of these, which lack methods, and which Node's `Request` neither takes nor gives. Vitest writes those
 * over Node's globals, so Node's are found in other ways.
 */
async function nodeGlobals(): Promise<Record<string, unknown>> {
  const response = new Response("", { headers: { "content-type": "application/x-www-form-urlencoded" } });
  const controller = transferableAbortController();
  return {
    AbortController: controller.constructor,
    AbortSignal: controller.signal.constructor,
    Blob,
    File,
    FormData: (await response.formData()).constructor,
    Headers: response.headers.constructor,
    URL,
    URLSearchParams,
    crypto: webcrypto,
  };
}

export function supplyServerGlobals(): void {
  for (const name of MISSING) sandbox[name] ??= node[name];
}

let running = 0;
let jsdom: PropertyDescriptorMap = {};

/** Runs server code with the classes that it has in Node, so that `form.get("photo") instanceof File` holds. */
export async function asOnServer<Result>(work: () => Promise<Result>): Promise<Result> {
  const globals = Object.entries(await nodeGlobals());
  if (running++ === 0) {
    jsdom = Object.fromEntries(globals.map(([name]) => [name, Object.getOwnPropertyDescriptor(sandbox, name)!]));
    for (const [name, value] of globals)
      Object.defineProperty(sandbox, name, { value, configurable: true, writable: true });
  }
  try {
    return await work();
  } finally {
    if (--running === 0) Object.defineProperties(sandbox, jsdom);
  }
}
