import type { ServerVisit } from "../../runtime/router/outcomes.js";
import { parseShell, type Assets, type PageContext } from "../../runtime/server/pages/index.js";
import type { ComponentExport } from "../http/classes.js";
import { checkOptions } from "../http/options.js";
import type { ErrorListener, Handler } from "../http/responses.js";

/** The part of a visit that a `load` which also runs in the browser is most likely to use. */
export type LoadDetails = Pick<ServerVisit, "url" | "request" | "signal" | "fetch">;

/** A visit, with the page or endpoint that it has been routed to. */
export interface Visit extends ServerVisit {
  /** Its class. */
  component: object;
  tag: string;
}

export interface RequestContext extends PageContext {
  /** Added to the response. */
  headers?: Headers | Record<string, string> | [string, string][];
}

export interface HandlerOptions {
  /** The list from "prism-sfc/pages", or components with `@Page`, `@ErrorPage` or `@RenderFromEndpoint`. */
  pages: readonly ComponentExport[];
  /** The content of `prism-assets.json`. Modules built by the `prism` command know theirs. */
  assets?: Assets;
  /** The HTML around every page. */
  shell?: string;
  /** Data that only the server can get, in place of the component's `load`, which runs where this gives `undefined`. */
  data?(visit: Visit): object | undefined | Promise<object | undefined>;
  /** The layout's data, globals, nonce and response headers for one request. */
  context?(request: Request, visit: ServerVisit): RequestContext | undefined | Promise<RequestContext | undefined>;
  /** Where a visit's `fetch` sends a path that is not one of the app's own routes. */
  origin?: string;
  /** Origins by path prefix, which come before `origin`. */
  proxy?: Record<string, string>;
  /** The address at which visitors reach the site. A visit's `url` then owes nothing to the Host header. */
  siteUrl?: string;
  /** In bytes. Default: 10 MB. */
  maxBodySize?: number;
  /** Shows the error page the messages of unexpected exceptions. */
  dev?: boolean;
  /** Default: `console.error`. */
  onError?: ErrorListener;
  /** @internal Adds what comes before the pages, such as a build's files, where a visit's `fetch` reaches it too. */
  surround?(handler: Handler): Handler;
}

export type CheckedOptions = HandlerOptions & { maxBodySize: number };

const OPTIONAL = {
  assets: "object",
  shell: "string",
  data: "function",
  context: "function",
  origin: "string",
  proxy: "object",
  siteUrl: "string",
  maxBodySize: "number",
  dev: "boolean",
  onError: "function",
} as const;

export function checkHandlerOptions(options: HandlerOptions): CheckedOptions {
  checkOptions("createHandler", withoutInternals(options), { pages: "array" }, OPTIONAL);
  const { shell, proxy = {}, maxBodySize = 10 * 2 ** 20 } = options;
  if (shell !== undefined) parseShell(shell);
  if (!(maxBodySize > 0)) throw new TypeError('createHandler: "maxBodySize" must be a number of bytes above 0.');
  for (const [prefix, target] of Object.entries(proxy)) {
    if (prefix.startsWith("/") && URL.canParse(target)) continue;
    const given = JSON.stringify({ [prefix]: target });
    throw new TypeError(`createHandler: "proxy" must be like { "/api": "http://localhost:4000" }, not ${given}.`);
  }
  return { ...options, maxBodySize, origin: originIn(options, "origin"), siteUrl: originIn(options, "siteUrl") };
}

function withoutInternals(options: HandlerOptions): unknown {
  if (!options?.surround) return options;
  const { surround, ...documented } = options;
  return documented;
}

function originIn(options: HandlerOptions, name: "origin" | "siteUrl"): string | undefined {
  const value = options[name];
  if (!value) return undefined;
  if (/^https?:\/\/[^/?#]+\/?$/i.test(value) && URL.canParse(value)) return new URL(value).origin;
  throw new TypeError(
    `createHandler: "${name}" must be like "https://example.com", with no path, not ${JSON.stringify(value)}.`,
  );
}
