import type { ServerVisit } from "../../runtime/router/outcomes.js";
import { matchRoute, type Match } from "../../runtime/server/pages/index.js";
import { reportError, type Handler } from "../http/responses.js";
import { actionOwners, takeActionName } from "./actions.js";
import type { App, PageTarget, Target } from "./app.js";
import { CookieJar } from "./cookies.js";
import { VIA, visitFetch } from "./fetch.js";
import { LimitedRequest } from "./incoming.js";
import type { CheckedOptions } from "./options.js";

/** One handler. */
export interface Site {
  app: App;
  options: CheckedOptions;
  /** The whole of it, for a visit's `fetch`. */
  handle: Handler;
  /** The paths for which the `"*"` page is being loaded at this moment, for clients that did not ask for HTML. */
  missing: Set<string>;
}

/** One request on its way through a handler. The app's code sees only its `visit`. */
export class Exchange {
  readonly site: Site;
  /** As it came. */
  readonly request: Request;
  /** The visit's is a copy, which the app's code may change. */
  readonly url: URL;
  readonly match?: Match<Target>;
  /** The page whose actions, and whose layouts', can be posted to. */
  readonly page?: PageTarget;
  readonly actionName?: string;
  readonly body: LimitedRequest;
  readonly jar: CookieJar;
  /** One entry for each request that is waiting for this one through a visit's `fetch`: a page's tag, or a dash. */
  readonly via: string[];
  readonly visit: ServerVisit;
  /** Signals follow each other only while something holds them, and a timeout that nothing holds never fires. */
  readonly signalSources: unknown[] = [];
  readonly #reported = new Set<unknown>();

  constructor(site: Site, request: Request) {
    const { app, options } = site;
    const given = new URL(request.url);
    const url = options.siteUrl ? new URL(options.siteUrl + given.pathname + given.search) : given;
    this.site = site;
    this.request = request;
    this.url = url;
    this.body = new LimitedRequest(request, url, options.maxBodySize);
    this.match = matchRoute(app.targets, url.pathname);
    // With no "*" page the error page answers for unknown paths, and its layout may have forms.
    const target = this.match?.target ?? app.errorPage;
    if (target?.kind === "page") this.page = target;
    if (this.page && actionOwners(this.page.page).length > 0) this.actionName = takeActionName(url, request);
    this.jar = new CookieJar(request, url);
    this.via = request.headers.get(VIA)?.split(/,\s*/) ?? [];
    this.visit = {
      params: this.match?.params ?? {},
      url: new URL(url),
      request: this.body.request,
      cookies: this.jar.cookies,
      locals: {},
      fetch: visitFetch(this),
      signal: request.signal,
      headers: new Headers(),
    } as ServerVisit;
  }

  /** What the browser's router says of itself: "ask" where it could run the page's `load`. */
  get router(): string | null {
    return this.request.headers.get("prism-router");
  }

  get wantsHtml(): boolean {
    return !!this.request.headers.get("accept")?.includes("text/html");
  }

  /** Tells `onError` of a failure, once: a layout's is met again on the way to the error page. */
  readonly report = (error: unknown): void => {
    if (!this.#reported.has(error)) reportError(this.site.options.onError, error, this.request);
    this.#reported.add(error);
  };
}
