import type { Data } from "../../runtime/server/component.js";
import {
  endpointOf,
  matchRoute,
  pageOf,
  parseShell,
  type Assets,
  type PageContext,
  type ServerEndpoint,
  type ServerPage,
} from "../../runtime/server/pages/index.js";
import { contextIn, streamPage } from "../../runtime/server/stream/page.js";
import { streamOf, type Steps } from "../../runtime/server/stream/steps.js";
import { View } from "../../runtime/server/stream/view.js";
import { startBody } from "./body.js";
import { serverClassOf, type ComponentExport } from "./classes.js";
import { checkedOrigin, loadDetails, type LoadDetails } from "./load-details.js";
import { checkOptions } from "./options.js";
import {
  HTML,
  guarded,
  isRead,
  methodNotAllowed,
  reportError,
  textResponse,
  type ErrorListener,
  type Handler,
} from "./responses.js";

/** The page or endpoint that a request has been routed to. */
export interface Visit extends LoadDetails {
  params: Record<string, string>;
  /** Its class. */
  component: object;
  tag: string;
}

export interface RequestContext extends PageContext {
  /** Added to the response. */
  headers?: Headers | Record<string, string> | [string, string][];
}

export interface HandlerOptions {
  /** The components with `@Page` or `@RenderFromEndpoint`. */
  pages: readonly ComponentExport[];
  /** The content of `prism-assets.json`. Modules built by the `prism` command know theirs. */
  assets?: Assets;
  /** The HTML around every page. */
  shell?: string;
  /** Data that only the server can get, in place of the component's `load`, which runs where this gives `undefined`. */
  data?(visit: Visit): object | undefined | Promise<object | undefined>;
  /** The layout's data, globals, nonce and response headers for one request. */
  context?(request: Request): RequestContext | undefined | Promise<RequestContext | undefined>;
  /** Where the `fetch` that `load` is given sends a path. */
  origin?: string;
  /** Default: `console.error`. */
  onError?: ErrorListener;
}

type Target = { Class: object; tag: string; routes: ServerPage["routes"] } & (
  { page: ServerPage } | { endpoint: ServerEndpoint }
);

type Match = NonNullable<ReturnType<typeof matchRoute<Target>>>;

const OPTIONAL = {
  assets: "object",
  shell: "string",
  data: "function",
  context: "function",
  origin: "string",
  onError: "function",
} as const;

/** Routes a request to a page, gets its data and streams it. */
export const createHandler = (options: HandlerOptions): Handler => {
  checkOptions("createHandler", options, { pages: "array" }, OPTIONAL);
  const { assets, shell, onError } = options;
  if (shell !== undefined) parseShell(shell);
  const origin = checkedOrigin(options.origin);
  const targets = options.pages.flatMap(targetsOf);
  const notFoundPages = targets.map((target) => ({
    ...target,
    routes: target.routes.filter(({ pattern }) => pattern === "*"),
  }));

  const respond = async (request: Request, { target, params, isNotFound }: Match): Promise<Response> => {
    const details = loadDetails(request, origin);
    const view = new View();
    // At once, so that no promise in one source's data rejects unhandled while another source is awaited.
    const adopted = <Value>(value: Value): Value => (view.adopt(value), value);

    const { headers: ownHeaders, ...given } = (await options.context?.(request)) ?? {};
    const context: PageContext = { assets, shell, ...given };
    [context.layout, context.globals].forEach(adopted);
    const loadData = async (): Promise<object | undefined> => {
      const own = await options.data?.({ ...details, params, component: target.Class, tag: target.tag });
      if (own instanceof Response) throw own;
      return own ?? ("page" in target ? target.page : target.endpoint).load?.(params, details, context);
    };
    const loadLayout = "page" in target && context.layout === undefined ? target.page.layout?.load : undefined;
    const [data, layout] = await Promise.all([
      loadData().then(adopted),
      loadLayout?.(params, details, context).then(adopted),
    ]);
    if (layout) context.layout = layout;

    const stream =
      "page" in target
        ? streamPage(target.page, data, context, view)
        : streamOf(contentSteps(target.endpoint, data, context, view), view);
    const headers = new Headers(ownHeaders);
    headers.set("content-type", HTML);
    const body = await startBody(stream, request.signal, (error) => reportError(onError, error, request));
    return new Response(body, { status: isNotFound ? 404 : 200, headers });
  };

  const route = async (request: Request, among: Target[]): Promise<Response> => {
    const match = matchRoute(among, new URL(request.url).pathname);
    if (!match || (match.isNotFound && !isRead(request))) return textResponse(404, "Not found");
    if (!isRead(request)) return methodNotAllowed("GET, HEAD");
    try {
      return await respond(request, match);
    } catch (thrown) {
      if (!(thrown instanceof Response)) throw thrown;
      if (thrown.status !== 404 || thrown.body) return thrown;
      return route(request, "page" in match.target && !match.isNotFound ? notFoundPages : []);
    }
  };

  return guarded((request) => route(request, targets), onError);
};

const targetsOf = (given: ComponentExport, index: number): Target[] => {
  const place = `createHandler: pages[${index}]`;
  const { Class, component } = serverClassOf(given, place);
  const [page, endpoint, { tag }] = [pageOf(Class), endpointOf(Class), component];
  if (!page && !endpoint)
    throw new TypeError(`${place}, <${tag}>, has neither @Page nor @RenderFromEndpoint. Give it one, or leave it out.`);
  const targets: Target[] = [];
  if (page) targets.push({ Class, tag, routes: page.routes, page });
  if (endpoint) targets.push({ Class, tag, routes: endpoint.routes, endpoint });
  return targets;
};

/** In one piece, since the browser puts it in place only when it has all of it. */
function* contentSteps(endpoint: ServerEndpoint, data: unknown, context: PageContext, view: View): Steps {
  const viewed = contextIn(view, context);
  yield yield () => endpoint.content(view.read(data) as Data, viewed);
}
