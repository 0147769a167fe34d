import { breakOff } from "../../runtime/process.js";
import { guarded, reportError, textResponse, type Handler } from "./responses.js";

// Described and not imported, so that this package's types need no Node types on other platforms.

export interface NodeRequest {
  method?: string;
  url?: string;
  httpVersion?: string;
  /** Express and Connect take the mount path off `url`. */
  originalUrl?: string;
  /** Set by a body parser that ran first. */
  body?: unknown;
  headers: Record<string, string | string[] | undefined>;
  socket: object;
  readableEnded: boolean;
  on(event: string, listener: (chunk: Uint8Array) => void): unknown;
  pause(): unknown;
  resume(): unknown;
}

export interface NodeResponse {
  statusCode: number;
  destroyed: boolean;
  writableFinished: boolean;
  setHeader(name: string, value: string): unknown;
  appendHeader(name: string, value: string): unknown;
  write(chunk: Uint8Array): boolean;
  flushHeaders?(): void;
  end(): unknown;
  destroy(): unknown;
  on(event: string, listener: () => void): unknown;
  /** Added by compression middleware, which would otherwise hold the head back. */
  flush?(): void;
}

/** Makes a Fetch handler a listener for `node:http`, and so middleware for Express, Connect and Vite. */
export const toNodeListener = (handler: Handler): ((request: NodeRequest, response: NodeResponse) => Promise<void>) => {
  if (typeof handler !== "function")
    throw new TypeError("toNodeListener takes a function from Request to Response, such as createHandler gives.");
  const respond = guarded(async (request) => handler(request));
  return async (incoming, outgoing) => {
    const connection = new AbortController();
    outgoing.on("close", () => outgoing.writableFinished || connection.abort());
    if (outgoing.destroyed) connection.abort();
    const request = toRequest(incoming, outgoing, connection.signal);
    try {
      await send(request ? await respond(request) : textResponse(400, "Bad request"), outgoing);
    } catch (error) {
      if (request) reportError(undefined, error, request);
      // Ending the response normally would pass half a page off as a whole one.
      if (incoming.httpVersion === "1.0") breakOff(incoming.socket);
      else outgoing.destroy();
    }
    // A request's signal follows the one that it was given only for as long as the request is referred to.
    void request?.signal;
  };
};

/** Nothing where the address, the method or a header is not one that a `Request` can have. */
const toRequest = (incoming: NodeRequest, outgoing: NodeResponse, signal: AbortSignal): Request | undefined => {
  const { method = "GET", socket } = incoming;
  const target = incoming.originalUrl ?? incoming.url ?? "/";
  try {
    const host = incoming.headers.host ?? incoming.headers[":authority"] ?? "localhost";
    const { origin } = new URL(`${"encrypted" in socket ? "https" : "http"}://${host}`);
    const headers = new Headers();
    for (const [name, values = []] of Object.entries(incoming.headers)) {
      if (!name.startsWith(":")) for (const value of [values].flat()) headers.append(name, value);
    }
    const body = method === "GET" || method === "HEAD" ? undefined : bodyOf(incoming, outgoing);
    // Joined and not resolved, because `//a/b` is a path here.
    return new Request(target.startsWith("/") ? origin + target : target, {
      method,
      headers,
      body,
      signal,
      duplex: "half",
    } as RequestInit);
  } catch {
    return undefined;
  }
};

const bodyOf = (incoming: NodeRequest, outgoing: NodeResponse): BodyInit | undefined => {
  if (incoming.readableEnded) {
    const { body } = incoming;
    if (typeof body === "string" || ArrayBuffer.isView(body)) return body as BodyInit;
    const isForm = /^application\/x-www-form-urlencoded/i.test(`${incoming.headers["content-type"]}`);
    return isForm ? new URLSearchParams(formFields(body ?? {})) : JSON.stringify(body);
  }
  let isOpen = true;
  // A client that is still uploading would not get to read the answer if the rest were refused.
  const discardRest = (): void => {
    isOpen = false;
    incoming.resume();
  };
  const start = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
    incoming.pause();
    incoming.on("data", (chunk) => {
      if (!isOpen) return;
      incoming.pause();
      controller.enqueue(chunk);
    });
    incoming.on("end", () => isOpen && controller.close());
    incoming.on("error", () => controller.error(new DOMException("The client left.", "AbortError")));
    outgoing.on("finish", discardRest);
  };
  return new ReadableStream({ start, pull: () => void incoming.resume(), cancel: discardRest }, { highWaterMark: 0 });
};

/** Undoes a body parser, which makes a list of a repeated name and may make an object of `user[name]`. */
const formFields = (value: unknown, name = ""): [string, string][] => {
  if (typeof value !== "object" || !value) return [[name, `${value}`]];
  return Object.entries(value).flatMap(([key, member]) => {
    if (Array.isArray(value) && typeof member !== "object") return formFields(member, name);
    return formFields(member, name ? `${name}[${key}]` : key);
  });
};

const send = async ({ status, headers, body }: Response, outgoing: NodeResponse): Promise<void> => {
  if (outgoing.destroyed) return body?.cancel();
  outgoing.statusCode = status;
  for (const [name, value] of headers) {
    if (name === "set-cookie" || name === "vary") outgoing.appendHeader(name, value);
    // Node frames the body in the way that this client can read.
    else if (name !== "transfer-encoding") outgoing.setHeader(name, value);
  }
  // The first event may be a long time coming.
  if (headers.get("content-type")?.startsWith("text/event-stream")) outgoing.flushHeaders?.();
  if (body) {
    const reader = body.getReader();
    let resume = (): void => {};
    outgoing.on("drain", () => resume());
    outgoing.on("close", () => {
      reader.cancel().catch(() => {});
      resume();
    });
    for (let chunk = await reader.read(); !chunk.done && !outgoing.destroyed; chunk = await reader.read()) {
      const hasRoom = outgoing.write(chunk.value);
      outgoing.flush?.();
      if (!hasRoom) await new Promise<void>((resolve) => (resume = resolve));
    }
  }
  outgoing.end();
};
