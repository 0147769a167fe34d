/** The second argument of `load` on the server. In the browser it holds only `url`. */
export interface LoadDetails {
  url: URL;
  request: Request;
  /** Aborted when the client leaves. */
  signal: AbortSignal;
  /** Takes paths, as the browser's does, and stops when the client leaves. */
  fetch: typeof fetch;
}

/** @param origin Where paths lead. Never the request's own host, which the client chooses. */
export const loadDetails = (request: Request, origin: string | undefined): LoadDetails => {
  const url = new URL(request.url);
  const { signal } = request;
  const resolve = (address: string): string => {
    if (URL.canParse(address)) return address;
    if (origin) return new URL(address, origin + url.pathname).href;
    throw new TypeError(
      `fetch("${address}") needs an origin on the server. Give createHandler one, or set ORIGIN for a generated server.`,
    );
  };
  return {
    url,
    request,
    signal,
    fetch: async (input, init) => fetch(typeof input === "string" ? resolve(input) : input, { signal, ...init }),
  };
};

export const checkedOrigin = (origin: string | undefined): string | undefined => {
  if (!origin) return undefined;
  if (/^https?:\/\/[^/?#]+\/?$/i.test(origin) && URL.canParse(origin)) return new URL(origin).origin;
  throw new TypeError(
    `createHandler: "origin" must be like "https://example.com", with no path, not ${JSON.stringify(origin)}.`,
  );
};
