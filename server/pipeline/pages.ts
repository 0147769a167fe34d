import { currentRequest } from "../../runtime/request.js";
import { isHttpError, isRedirect, redirect } from "../../runtime/router/outcomes.js";
import type { Data } from "../../runtime/server/component.js";
import { layoutsOf } from "../../runtime/server/pages/index.js";
import type {
  PageContext,
  Params,
  ServerEndpoint,
  ServerLayout,
  ServerPage,
} from "../../runtime/server/pages/index.js";
import { withinRequest } from "../../runtime/server/pages/scope.js";
import { contextIn, pageChunks } from "../../runtime/server/stream/page.js";
import { chunksOf, type Chunks, type Steps } from "../../runtime/server/stream/steps.js";
import { View } from "../../runtime/server/stream/view.js";
import { startBody } from "../http/body.js";
import { HTML, isRead, textResponse, untilAborted } from "../http/responses.js";
import type { EndpointTarget, PageTarget } from "./app.js";
import type { Exchange } from "./exchange.js";

type Loading = Promise<object | undefined>;

/** Loads and streams the components of one request. If one page fails and another stands in, no layout loads twice. */
export class PageRenderer {
  readonly #exchange: Exchange;
  readonly #view = new View();
  readonly #layouts = new Map<ServerLayout, Loading>();
  /** What an action returned, by the class that has the action. */
  readonly #fields = new Map<ServerLayout, object>();
  #context?: Promise<PageContext>;
  /** From the `context` option. It was meant for a page, and not for a redirect or a failure. */
  #cacheControl?: string;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  context(): Promise<PageContext> {
    return (this.#context ??= this.#makeContext());
  }

  showFields(owner: ServerLayout, fields: object): void {
    this.#fields.set(owner, this.#adopt(fields));
  }

  async page(target: PageTarget, status: number, params = this.#exchange.visit.params): Promise<Response> {
    const { page } = target;
    const { router, request, match } = this.#exchange;
    const context = await this.context();
    const supplied = this.#supplied(target, params);
    const isAsked = router === "ask" && isRead(request) && !page.isServerLoaded && target === match?.target;
    // The router then runs `load` itself, as it would with no `data` option.
    if (isAsked && !(await supplied))
      return new Response(null, { status: 204, headers: { "cache-control": "no-store" } });
    const loading = supplied.then((data) => data ?? this.#load(page, params, context));
    return this.#document(page, loading, context, status);
  }

  async endpoint(target: EndpointTarget): Promise<Response> {
    const { visit } = this.#exchange;
    const context = await this.context();
    const data =
      (await this.#supplied(target, visit.params)) ?? (await this.#load(target.endpoint, visit.params, context));
    const steps = contentSteps(target.endpoint, data, context, this.#view);
    return this.#respond(chunksOf(steps, this.#view, context.url), 200);
  }

  /** The `"*"` page, or else the error page. */
  async notFound(message = "Not found"): Promise<Response> {
    const { site, url, via, wantsHtml, request } = this.#exchange;
    const { app, missing } = site;
    const render = () => (app.notFoundPage ? this.page(app.notFoundPage, 404, {}) : this.errorPage(404, message));
    // These pages have a layout, whose `load` may be the very one that is asking. Through the global `fetch` that
    // cannot be known, but it shows as a second request for the path, from a client that has no use for a page.
    if (via.length > 0 || request.signal.aborted) return textResponse(404, message);
    if (wantsHtml) return render();
    if (missing.has(url.pathname)) return textResponse(404, message);
    missing.add(url.pathname);
    return untilAborted(request.signal, render()).finally(() => missing.delete(url.pathname));
  }

  /** In its layouts if they work, alone if they do not, and as text if it fails itself or the app has none. */
  async errorPage(status: number, message: string): Promise<Response> {
    const { site, via, request } = this.#exchange;
    const page = site.app.errorPage?.page;
    if (!page || via.length > 0 || request.signal.aborted) return textResponse(status, message);
    const context = await this.context().catch(() => this.#baseContext());
    const loading = this.#load(page, {}, context).then((data) => ({ ...data, status, message }));
    for (const shown of page.layout ? [page, { ...page, layout: undefined }] : [page]) {
      try {
        return await this.#document(shown, loading, context, status, "no-store");
      } catch (error) {
        const isMeant = error instanceof Response || isRedirect(error) || isHttpError(error);
        if (!isMeant) this.#exchange.report(error);
      }
    }
    return textResponse(status, message);
  }

  #baseContext(): PageContext {
    const { assets, shell, data } = this.#exchange.site.options;
    return { assets, shell, url: this.#exchange.url, fetchPages: data && "ask" };
  }

  async #makeContext(): Promise<PageContext> {
    const { site, visit } = this.#exchange;
    const { headers, ...given } = (await site.options.context?.(visit.request, visit)) ?? {};
    for (const source of [given.layout, given.layouts, given.globals]) this.#adopt(source);
    for (const [name, value] of new Headers(headers)) {
      if (name === "cache-control") this.#cacheControl = value;
      else visit.headers.append(name, value);
    }
    return { ...this.#baseContext(), ...given };
  }

  /** What the `data` option has for a component. */
  async #supplied({ Class, tag }: PageTarget | EndpointTarget, params: Params): Loading {
    const { site, visit } = this.#exchange;
    const data = await site.options.data?.({ ...visit, params, component: Class, tag });
    if (data instanceof Response) throw data;
    return this.#adopt(data);
  }

  async #load({ load }: ServerLayout | ServerEndpoint, params: Params, context: PageContext): Loading {
    const { url, visit } = this.#exchange;
    // A scope of its own, since several loads run side by side.
    return withinRequest(url, async () => {
      const scope = currentRequest()!;
      try {
        return this.#adopt(await load?.(params, visit, context));
      } finally {
        if (scope.destination !== undefined) redirect(scope.destination);
      }
    });
  }

  /** At once, so that no promise in one source's data rejects unhandled while another source is awaited. */
  #adopt<Value>(value: Value): Value {
    this.#view.adopt(value);
    return value;
  }

  #loadLayout(layout: ServerLayout, given: object | undefined, context: PageContext): Loading {
    if (given !== undefined) return Promise.resolve(given);
    if (!this.#layouts.has(layout)) this.#layouts.set(layout, this.#load(layout, this.#exchange.visit.params, context));
    return this.#layouts.get(layout)!;
  }

  async #document(
    page: ServerPage,
    loading: Loading,
    context: PageContext,
    status: number,
    caching?: string,
  ): Promise<Response> {
    loading.catch(() => {});
    const layouts = layoutsOf(page);
    const loads = layouts.map((layout, depth) => {
      const given = (depth === 0 ? context.layout : undefined) ?? context.layouts?.[layout.component.tag];
      const load = this.#loadLayout(layout, given, context).then((data) => this.#withFields(layout, data));
      load.catch(() => {});
      return { tag: layout.component.tag, load };
    });
    // They all run side by side, but the outermost failure decides: a layout's redirect to the sign-in page must win
    // over the exception of a page that took the visitor to be signed in.
    const byTag: PageContext["layouts"] = {};
    for (const { tag, load } of [...loads].reverse()) byTag[tag] = await load;
    const data = this.#withFields(page, await loading);
    const layout = layouts.length > 0 ? byTag[loads[0].tag] : context.layout;
    return this.#respond(pageChunks(page, data, { ...context, layout, layouts: byTag }, this.#view), status, caching);
  }

  /** A copy, since the data may be the app's own. Its getters stay unread. */
  #withFields(owner: ServerLayout, data: object | undefined): object | undefined {
    const fields = this.#fields.get(owner);
    if (!fields || !data) return data ?? fields;
    const members = { ...Object.getOwnPropertyDescriptors(data), ...Object.getOwnPropertyDescriptors(fields) };
    return Object.create(Object.getPrototypeOf(data), members);
  }

  async #respond(chunks: Chunks, status: number, caching?: string): Promise<Response> {
    const { request, report, visit } = this.#exchange;
    const headers: Record<string, string> = { "content-type": HTML };
    const cacheControl = caching ?? (visit.headers.has("cache-control") ? undefined : this.#cacheControl);
    if (cacheControl) headers["cache-control"] = cacheControl;
    return new Response(await startBody(chunks, request.signal, report), { status, headers });
  }
}

/** In one piece, since the browser puts it in place only when it has all of it. */
function* contentSteps(endpoint: ServerEndpoint, data: unknown, context: PageContext, view: View): Steps {
  const viewed = contextIn(view, context);
  yield yield () => endpoint.content(view.read(data) as Data, viewed);
}
