import { error } from "../../runtime/router/outcomes.js";
import { withinRequest } from "../../runtime/server/pages/scope.js";
import { editable, guarded, isRead, methodNotAllowed, textResponse, type Handler } from "../http/responses.js";
import { runAction } from "./actions.js";
import { describeApp } from "./app.js";
import { Exchange, type Site } from "./exchange.js";
import { isFromAnotherOrigin, needsNoPreflight } from "./incoming.js";
import { checkHandlerOptions, type HandlerOptions } from "./options.js";
import { settle } from "./outcomes.js";
import { finish } from "./outgoing.js";
import { PageRenderer } from "./pages.js";
import { expectResponse, runRoute } from "./routes.js";

/** How many requests may be waiting for one through their visits' `fetch`. */
const MAX_NESTING = 5;

/** Answers a request with a page, an action's result or a route, inside the app's hook. */
export function createHandler(userOptions: HandlerOptions): Handler {
  const options = checkHandlerOptions(userOptions);
  const respond = async (request: Request): Promise<Response> => {
    const exchange = new Exchange(site, request);
    return refusal(exchange) ?? withinRequest(exchange.url, async () => finish(exchange, await throughHook(exchange)));
  };
  const pipeline = guarded(respond, options.onError);
  const handle = options.surround?.(pipeline) ?? pipeline;
  const site: Site = { app: describeApp(options.pages), options, handle, missing: new Set() };
  return handle;
}

/** The requests that none of the app's code may see, not even its hook. */
function refusal({ request, url, match, actionName, via, report }: Exchange): Response | undefined {
  const couldBeForged = needsNoPreflight(request) || (actionName !== undefined && !isRead(request));
  if (couldBeForged && isFromAnotherOrigin(request, url))
    return textResponse(403, "A post from another origin is refused. If this site is behind a proxy, set its siteUrl.");
  const isRendering = match && !match.isNotFound && match.target.kind !== "route" && via.includes(match.target.tag);
  if (!isRendering && via.length <= MAX_NESTING) return undefined;
  report(new Error(`${url.pathname} was fetched by code that runs in order to answer it. Fetch another path there.`));
  return textResponse(508, "Loop detected");
}

function throughHook(exchange: Exchange): Promise<Response> {
  const { hook } = exchange.site.app;
  const pages = new PageRenderer(exchange);
  const answer = (): Promise<Response> => settle(exchange, pages, () => dispatch(exchange, pages));
  if (!hook) return answer();

  let isCalled = false;
  const next = (): Promise<Response> => {
    if (isCalled)
      throw new TypeError(`handle in ${hook.file} called next() twice. Keep the response of the first call.`);
    isCalled = true;
    return answer().then(editable);
  };
  const { file, handle } = hook;
  return settle(exchange, pages, async () =>
    expectResponse(await handle(exchange.visit, next), `handle in ${file}`, "that of next()"),
  );
}

async function dispatch(exchange: Exchange, pages: PageRenderer): Promise<Response> {
  const { request, match, page, actionName, body, visit } = exchange;
  if (body.refusal) throw body.refusal;
  if (match?.target.kind === "route") return runRoute(match.target, visit);
  if (page && actionName !== undefined && request.method === "POST")
    return runAction(exchange, pages, page, actionName);
  const isFound = match && !match.isNotFound;
  if (!isRead(request))
    return isFound
      ? methodNotAllowed(actionName === undefined ? "GET, HEAD" : "GET, HEAD, POST")
      : textResponse(404, "Not found");
  if (!match) error(404);
  if (match.isNotFound) return pages.notFound();
  return match.target.kind === "page" ? pages.page(match.target, 200) : pages.endpoint(match.target);
}
