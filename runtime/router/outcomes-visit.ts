/** What a hook hands to the code after it. Add to it with `declare module "prism-sfc/router"`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- each app adds its own members
export interface Locals {}

export interface CookieOptions {
  /** In seconds. With neither this nor `expires`, the cookie ends with the browser's session. */
  maxAge?: number;
  expires?: Date;
  domain?: string;
  /** Default `/`. */
  path?: string;
  /** Default `true`. */
  httpOnly?: boolean;
  /** Default `true`, except over plain HTTP on loopback. */
  secure?: boolean;
  /** Default `"lax"`. */
  sameSite?: "lax" | "strict" | "none" | boolean;
  partitioned?: boolean;
  priority?: "low" | "medium" | "high";
}

export interface Cookies {
  /** The value that the browser sent, or that this request has set since. */
  get(name: string): string | undefined;
  set(name: string, value: string, options?: CookieOptions): void;
  /** Takes the `path` and `domain` that the cookie was set with. */
  delete(name: string, options?: CookieOptions): void;
}

/** One request, as a `load` on the server, an action, a route and the hook see it. */
export interface ServerVisit<Params = Record<string, string>> {
  params: Params;
  url: URL;
  request: Request;
  cookies: Cookies;
  locals: Locals;
  /** Takes paths, as the browser's does, sends the visitor's cookies with those, and stops when the visitor leaves. */
  fetch: typeof fetch;
  /** Aborted when the visitor leaves. */
  signal: AbortSignal;
  /** Added to the response. */
  headers: Headers;
}
