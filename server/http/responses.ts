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

/** The query is left out, because it can hold tokens. */
export const logError: ErrorListener = (error, { method, url }) =>
  console.error("%s %s failed:", method, new URL(url).pathname, error);

export const reportError = (onError: ErrorListener | undefined, error: unknown, request: Request): void => {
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
    const response = await respond(request).catch((error: unknown) => {
      reportError(onError, error, request);
      return textResponse(500, "Internal server error");
    });
    if (request.method !== "HEAD" || !response.body) return response;
    response.body.cancel().catch(() => {});
    return new Response(null, response);
  };
