import type { ServerComponent } from "../../runtime/server/component.js";
import { serverClassOf, type ComponentExport } from "../http/classes.js";
import type { RequestContext } from "../pipeline/options.js";
import { checkOptions } from "../http/options.js";
import {
  HTML,
  editable,
  guarded,
  isRead,
  methodNotAllowed,
  textResponse,
  type ErrorListener,
  type Handler,
} from "../http/responses.js";
import type { TypeTable } from "../../runtime/shared/type-table.js";
import { headTags, linkHeader, loaderScript, type ComponentAssets } from "./assets.js";
import { convert } from "./convert.js";
import { readJson } from "./json.js";
import { parseQuery } from "./query.js";
import { Refusal, shortened } from "./refusal.js";

export interface RenderServiceOptions {
  /** The only components that are served. */
  components: readonly ComponentExport[];
  /** The content of `prism-assets.json`, from a browser build in which each of them is an entry. */
  assets?: { components?: Record<string, ComponentAssets>; classic?: boolean };
  /** Default `/render`. */
  path?: string;
  /** In bytes. Default 1,048,576. */
  maxBodySize?: number;
  /** The globals, nonce and response headers for one request. */
  context?(request: Request): RequestContext | undefined | Promise<RequestContext | undefined>;
  /** Gets every request outside `path`. */
  next?: Handler;
  /** Default: `console.error`. */
  onError?: ErrorListener;
}

interface Listed {
  component: ServerComponent;
  schema: TypeTable;
  assets: ComponentAssets;
}

const OPTIONAL = {
  assets: "object",
  path: "string",
  maxBodySize: "number",
  context: "function",
  next: "function",
  onError: "function",
} as const;

/** A link to the service must not run the data in it as a page of the service's origin, as `#html` would let it. */
const INERT = {
  "content-type": HTML,
  "content-security-policy": "sandbox; default-src 'none'",
  "x-content-type-options": "nosniff",
};

/** Renders single components over HTTP, for pages that another back end makes. */
export const createRenderService = (options: RenderServiceOptions): Handler => {
  checkOptions("createRenderService", options, { components: "array" }, OPTIONAL);
  const { path = "/render", maxBodySize = 2 ** 20, next, onError } = options;
  if (!path.startsWith("/"))
    throw new TypeError(`createRenderService: "path" must start with a slash, as "/render" does.`);
  if (!(maxBodySize > 0)) throw new TypeError(`createRenderService: "maxBodySize" must be a number of bytes above 0.`);
  const prefix = path.replace(/\/?$/, "/");
  const isClassic = !!options.assets?.classic;
  const listed = list(options);
  const loader = loaderScript(Object.fromEntries(Array.from(listed, ([tag, { assets }]) => [tag, assets])), isClassic);

  const find = (tag: string): Listed => {
    if (listed.has(tag)) return listed.get(tag)!;
    throw new Refusal(`${JSON.stringify(shortened(tag))} is not on this service's list of components.`, [], 404);
  };

  const render = async (
    request: Request,
    { component, schema, assets }: Listed,
    query: URLSearchParams,
  ): Promise<Response> => {
    if (!isRead(request) && request.method !== "POST") return methodNotAllowed("GET, HEAD, POST");
    const [stray] = isRead(request) ? [] : query.keys();
    if (stray !== undefined) throw new Refusal("is in the query of a POST. Put every field in the body.", [stray]);
    const data = convert(schema, isRead(request) ? parseQuery(query) : await readJson(request, maxBodySize));
    const { headers: ownHeaders, ...context } = (await options.context?.(request)) ?? {};
    const headers = new Headers(ownHeaders);
    for (const [name, value] of Object.entries(INERT)) headers.set(name, value);
    const link = linkHeader(assets, isClassic);
    if (link) headers.append("link", link);
    return new Response(component.render(data, context), { headers });
  };

  // A tag has a hyphen, so neither of the other two names can be one.
  const route = async (request: Request, name: string, query: URLSearchParams): Promise<Response> => {
    if (name !== "head" && name !== "loader.js") return render(request, find(decodeTag(name)), query);
    if (!isRead(request)) return methodNotAllowed("GET, HEAD");
    if (name === "loader.js")
      return new Response(loader, {
        headers: { "content-type": "text/javascript; charset=utf-8", "cache-control": "no-cache" },
      });
    const tags = query.getAll("tags").flatMap((value) => value.match(/[^,]+/g) ?? []);
    if (!query.has("tags"))
      throw new Refusal("is missing. It lists the components on the page: tags=like-button,story-card.", ["tags"]);
    return new Response(
      headTags(
        tags.map((tag) => find(tag).assets),
        isClassic,
      ),
      { headers: INERT },
    );
  };

  return guarded(async (request) => {
    const { pathname, searchParams } = new URL(request.url);
    if (!pathname.startsWith(prefix)) return next?.(request) ?? textResponse(404, "Not found");
    try {
      return await route(request, pathname.slice(prefix.length), searchParams);
    } catch (thrown) {
      if (thrown instanceof Response) return editable(thrown);
      if (!(thrown instanceof Refusal)) throw thrown;
      const body = { error: thrown.message, field: thrown.field || undefined };
      return Response.json(body, { status: thrown.status, headers: { "x-content-type-options": "nosniff" } });
    }
  }, onError);
};

const decodeTag = (name: string): string => {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
};

const list = ({ components, assets: manifest }: RenderServiceOptions): Map<string, Listed> => {
  const listed = new Map<string, Listed>();
  components.forEach((given, index) => {
    const place = `createRenderService: components[${index}]`;
    const { component } = serverClassOf(given, place);
    const { tag, schema } = component as ServerComponent & { schema(): TypeTable };
    const assets = manifest ? manifest.components?.[tag] : {};
    if (!assets)
      throw new TypeError(
        `${place}, <${tag}>, is not in "assets". Make its .prism file an entry of the browser build.`,
      );
    listed.set(tag, { component, schema: schema(), assets });
  });
  return listed;
};
