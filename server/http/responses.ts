/** What Deno, Bun, Cloudflare Workers and `toNodeListener` take. It keeps nothing between requests. */
export type Handler = (request: Request) => Promise<Response>;

/** Told of every failure. The client never is. */
export type ErrorListener = (error: unknown, request: Request) => void;

export const HTML = "text/html; charset=utf-8";

export const textResponse = (status: number, text: string, headers?: Record<string, string>): Response =>
  new Response(`${text}\n`, {
    status,
    headers: {
      "content-type": "text/plain; charset=utf-8",
      "x-content-type-options": "nosniff",
      "cache-control": "no-store",
      ...headers,
    },
  });

export const methodNotAllowed = (allow: string): Response => textResponse(405, "Method not allowed", { allow });

export const isRead = ({ method }: Request): boolean => method === "GET" || method === "HEAD";

export const isRedirection = ({ status, headers }: Response): boolean =>
  [301, 302, 303, 307, 308].includes(status) && headers.has("location");

/** A platform's answer to a WebSocket, which works only as the object that it made. */
export const isUpgrade = ({ status }: Response): boolean => status === 101;

/** Those of one connection, which must not be passed on to another. */
export const HOP_BY_HOP = [
  "connection",
  "keep-alive",
  "proxy-connection",
  "te",
  "trailer",
  "transfer-encoding",
  "upgrade",
];

/** A copy whose headers can be changed. If it came from `fetch`, they describe the body as it is now, and not as it travelled. */
export function editable(response: Response): Response {
  if (isUpgrade(response)) return response;
  const copy = new Response(response.body, response);
  if (response.type === "default") return copy;
  for (const name of HOP_BY_HOP) copy.headers.delete(name);
  if (isDecoded(response)) for (const name of ["content-encoding", "content-length"]) copy.headers.delete(name);
  return copy;
}

/** What `fetch` gave, fit to be passed on even as `new Response(response.body, response)`. */
export function asDecoded(response: Response): Response {
  if (!isDecoded(response)) return response;
  const { url, redirected, type } = response;
  const kept = Object.entries({ url, redirected, type }).map(([name, value]) => [name, { value, configurable: true }]);
  return Object.defineProperties(editable(response), Object.fromEntries(kept));
}

const isDecoded = ({ headers }: Response): boolean =>
  /^(\s*((x-)?gzip|deflate|br|zstd)\s*(,|$))+$/i.test(headers.get("content-encoding") ?? "");

/** The query is left out, because it can hold tokens. */
export const logError: ErrorListener = (error, { method, url }) =>
  console.error("%s %s failed:", method, new URL(url).pathname, error);

/** Marks an error that stands for one which has been reported. */
export const REPORTED = Symbol.for("prism-sfc.reported");

export const reportError = (onError: ErrorListener | undefined, error: unknown, request: Request): void => {
  if (Object(error)[REPORTED]) return;
  // Work that stopped because the client left has not failed.
  if (
    request.signal.aborted &&
    (error === request.signal.reason || (error as Error | undefined)?.name === "AbortError")
  )
    return;
  const fallBack = (failure: unknown): void => [error, failure].forEach((each) => logError(each, request));
  try {
    Promise.resolve((onError ?? logError)(error, request)).catch(fallBack);
  } catch (failure) {
    fallBack(failure);
  }
};

/** Answers any exception with a plain 500, and `HEAD` without a body. */
export const guarded =
  (respond: Handler, onError?: ErrorListener): Handler =>
  async (request) => {
    if (typeof request?.headers?.get !== "function")
      throw new TypeError("A handler takes a Request. For node:http or Express, use toNodeListener(handler).");
    const response = await respond(request).catch((error: unknown) => {
      reportError(onError, error, request);
      return textResponse(500, "Internal server error");
    });
    if (request.method !== "HEAD" || !response.body) return response;
    response.body.cancel().catch(() => {});
    return new Response(null, response);
  };

/** For work that may take no notice of the signal itself. */
export function untilAborted(signal: AbortSignal, response: Promise<Response>): Promise<Response> {
  return new Promise((resolve, reject) => {
    const stop = (): void => reject(signal.reason);
    signal.addEventListener("abort", stop, { once: true });
    void response.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}
