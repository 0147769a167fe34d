import type { CookieOptions, Cookies } from "../../runtime/router/outcomes.js";
import { badInput } from "./bad-input.js";
import { parseCookie, parseSetCookie, stringifySetCookie } from "./cookie.library.js";

/** Of name and value together. A browser drops a longer cookie without a word. */
const MAX_LENGTH = 4096;
const LOOPBACK = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/;

/** The cookies of one request: those that came with it, and those that its response will set. */
export class CookieJar {
  /** Whether the response may depend on who asked. */
  isUsed = false;
  /** `Set-Cookie` values, in order. */
  changes: string[] = [];
  readonly #received: string;
  readonly #url: URL;
  #isSent = false;

  /** What a visit gets. Its methods need no `this`. */
  readonly cookies: Cookies = {
    get: (name) => {
      this.isUsed = true;
      return parseCookie(this.headerFor(this.#url.pathname))[name];
    },
    set: (name, value, options) => this.#set(name, value, options),
    delete: (name, options) => this.#set(name, "", { ...options, maxAge: 0, expires: undefined }),
  };

  constructor(request: Request, url: URL) {
    this.#received = request.headers.get("cookie") ?? "";
    this.#url = url;
  }

  /** The `Cookie` header that the browser would send to a path once it has had the response. */
  headerFor(path: string): string {
    let pairs = this.#received.split(/;\s*/).filter(Boolean);
    for (const change of this.changes) {
      const { name, value, maxAge, expires, path: scope = "/" } = parseSetCookie(change, { decode: (raw) => raw });
      if (!`${path}/`.startsWith(scope.replace(/\/?$/, "/"))) continue;
      pairs = pairs.filter((pair) => !pair.startsWith(`${name}=`));
      const isExpired = maxAge === undefined ? !!expires && expires.getTime() <= Date.now() : maxAge <= 0;
      if (!isExpired) pairs.push(`${name}=${value}`);
    }
    this.isUsed ||= pairs.length > 0;
    return pairs.join("; ");
  }

  /** Takes a `Set-Cookie` value from one of the app's own routes. */
  pass(change: string, report: (error: unknown) => void): void {
    if (!this.#isSent) this.#add(change);
    // A hook that renews a cookie does so for the route as it did for the page, and nothing is lost.
    else if (!this.changes.some((sent) => keyOf(sent) === keyOf(change)))
      report(tooLate(`The cookie "${parseSetCookie(change).name}"`));
  }

  /** Gives the changes, and takes no more. */
  send(): string[] {
    this.#isSent = true;
    return this.changes;
  }

  #add(change: string): void {
    this.changes = [...this.changes.filter((earlier) => keyOf(earlier) !== keyOf(change)), change];
  }

  #set(name: string, value: string, options: CookieOptions = {}): void {
    if (this.#isSent) throw tooLate(`The cookie "${name}"`);
    if (value == null || typeof value === "object")
      throw new TypeError(`cookies.set("${name}") takes a string. To remove a cookie, call cookies.delete.`);
    if (/[\r\n]/.test(`${name}${value}${options.path}${options.domain}`))
      throw badInput(400, "A cookie cannot hold a line break.");
    if (name.length + encodeURIComponent(value).length > MAX_LENGTH)
      throw badInput(400, `A cookie cannot be longer than ${MAX_LENGTH} bytes.`);
    const { protocol, hostname } = this.#url;
    // Browsers refuse these unless they are secure, even on loopback.
    const needsSecure = /^__(secure|host)-/i.test(name) || options.sameSite === "none" || !!options.partitioned;
    const {
      path = "/",
      httpOnly = true,
      sameSite = "lax",
      secure = needsSecure || protocol !== "http:" || !LOOPBACK.test(hostname),
    } = options;
    this.#add(stringifySetCookie(name, `${value}`, { ...options, path, httpOnly, sameSite, secure }));
  }
}

export const tooLate = (what: string): Error =>
  new Error(
    `${what} was set after the response had begun. Await the code that sets it in load, the action or the route.`,
  );

function keyOf(change: string): string {
  const { name, domain, path } = parseSetCookie(change);
  return JSON.stringify([name, domain, path]);
}
