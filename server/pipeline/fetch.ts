import { matchRoute } from "../../runtime/server/pages/index.js";
import { asDecoded, isRedirection, untilAborted } from "../http/responses.js";
import type { Exchange } from "./exchange.js";

/** Carries `Exchange.via`. It is a header because `origin` may lead back to this app, in any of its processes. */
export const VIA = "prism-via";

const MAX_REDIRECTS = 20;

/** A request in a form that can be sent again after a redirect. */
interface Hop {
  url: URL;
  method: string;
  headers: Headers;
  body?: ArrayBuffer;
}

type Settings = RequestInit & { signal: AbortSignal };

/** A visit's `fetch`. */
export function visitFetch(exchange: Exchange): typeof fetch {
  const send = async (input: RequestInfo | URL, init?: RequestInit): Promise<Response> => {
    const given = input instanceof Request ? input : undefined;
    const url = new URL(given?.url ?? `${input}`, exchange.url);
    const own = init?.signal ?? given?.signal;
    const signal = own ? AbortSignal.any([exchange.request.signal, own]) : exchange.request.signal;
    if (own) exchange.signalSources.push(given, own, signal);
    if (url.origin !== exchange.url.origin || url.protocol === "blob:")
      return asDecoded(await fetch(given ?? url.href, { ...init, signal }));

    const request = new Request(given ?? url, init);
    const { method, redirect, credentials } = request;
    const body = request.body ? await request.arrayBuffer() : undefined;
    const hop = { url, method, headers: new Headers(request.headers), body };
    return follow(exchange, hop, { ...init, signal, redirect, credentials });
  };

  return (input, init) => {
    const response = send(input, init);
    // When the visitor leaves, every fetch under way rejects, and a `load` is waiting for one of them at most.
    response.catch(() => {});
    return response;
  };
}

/** Follows redirects itself, since each can lead to another place: a route, a back end or someone else's host. */
async function follow(exchange: Exchange, first: Hop, settings: Settings): Promise<Response> {
  const { origin } = exchange.url;
  let hop = first;
  let backEnd = backEndFor(exchange, hop.url);
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const response = await sendPath(exchange, hop, backEnd, settings);
    if (!isRedirection(response) || settings.redirect === "manual") {
      const url = hop.url.href.replace(/#.*/, "");
      return Object.defineProperties(response, { url: { value: url }, redirected: { value: count > 0 } });
    }
    response.body?.cancel().catch(() => {});
    if (settings.redirect === "error") throw new TypeError(`fetch("${first.url.pathname}") was redirected.`);

    hop = redirected(hop, response);
    if (backEnd && hop.url.href.startsWith(`${backEnd}/`)) {
      hop.url = new URL(origin + hop.url.href.slice(backEnd.length));
      continue;
    }
    if (hop.url.origin === origin) {
      backEnd = backEndFor(exchange, hop.url);
      continue;
    }
    if (!/^https?:$/.test(hop.url.protocol))
      throw new TypeError(`fetch("${first.url.pathname}") was redirected off HTTP.`);
    const { url, ...rest } = hop;
    for (const name of ["cookie", "authorization", "proxy-authorization", "host"]) hop.headers.delete(name);
    const outside = asDecoded(await fetch(url.href, { ...settings, ...rest }));
    return Object.defineProperty(outside, "redirected", { value: true });
  }
  throw new TypeError(`fetch("${first.url.pathname}") was redirected more than ${MAX_REDIRECTS} times.`);
}

function redirected(hop: Hop, { status, headers }: Response): Hop {
  const url = new URL(headers.get("location")!, hop.url);
  const becomesGet = status === 303 ? hop.method !== "HEAD" : status < 303 && hop.method === "POST";
  if (!becomesGet) return { ...hop, url };
  const kept = [...hop.headers].filter(([name]) => !name.startsWith("content-"));
  return { url, method: "GET", headers: new Headers(kept), body: undefined };
}

/** Where a path goes, or nothing for this process. Never to the request's own host, which the client chooses. */
function backEndFor({ site, url: current }: Exchange, { pathname, search }: URL): string | undefined {
  const { origin, proxy = {} } = site.options;
  const isRoute = matchRoute(site.app.targets, pathname)?.target.kind === "route";
  // A route that fetches its own path is passing the request on.
  if (isRoute && pathname !== current.pathname) return undefined;
  const prefix = Object.keys(proxy).find((start) => (pathname + search).startsWith(start));
  return prefix === undefined ? origin : proxy[prefix].replace(/^ws/, "http").replace(/\/$/, "");
}

async function sendPath(
  exchange: Exchange,
  hop: Hop,
  backEnd: string | undefined,
  settings: Settings,
): Promise<Response> {
  const { site, jar, via, match } = exchange;
  const { url, method, body } = hop;
  const { signal } = settings;
  const headers = new Headers(hop.headers);
  const isVisitors = settings.credentials !== "omit" && !headers.has("cookie");
  const cookie = isVisitors && jar.headerFor(url.pathname);
  if (cookie) headers.set("cookie", cookie);
  headers.set(VIA, [...via, match && match.target.kind !== "route" ? match.target.tag : "-"].join(", "));
  // A load that passes on the visitor's headers is not the router.
  headers.delete("prism-router");
  if (backEnd) {
    // Joined and not resolved, because `//a/b` is a path here.
    const address = backEnd + url.pathname + url.search;
    return asDecoded(await fetch(address, { ...settings, method, headers, body, redirect: "manual" }));
  }

  signal.throwIfAborted();
  const request = new Request(url, { method, headers, body, signal });
  exchange.signalSources.push(request);
  const response = await untilAborted(signal, site.handle(request));
  if (response.status === 404 && isUnserved(exchange, url)) {
    throw new TypeError(
      `fetch("${url.pathname}") needs an origin on the server. Give createHandler one, or set ORIGIN for a generated server.`,
    );
  }
  for (const change of isVisitors ? response.headers.getSetCookie() : []) jar.pass(change, exchange.report);
  return response;
}

/** An app with no server code of its own must have meant the path for a back end. */
function isUnserved({ site: { app } }: Exchange, { pathname }: URL): boolean {
  const match = matchRoute(app.targets, pathname);
  return (!match || match.isNotFound) && !app.hook && !app.targets.some(({ kind }) => kind === "route");
}
