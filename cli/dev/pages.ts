import type { Server } from "node:http";
import { posix } from "node:path";
import { normalizePath, type ViteDevServer } from "vite";
import { PAGE_LIST } from "../../adapter/pages/find.js";
import { pageOf, renderShell } from "../../runtime/server/pages/index.js";
import type { Handler } from "../../server/index.js";
import { loadShell } from "../build/shell.js";
import { shellHandler } from "../preview/fallback.js";
import { originOf } from "../preview/listen.js";
import { handlerOptions, type ServerEntry } from "../preview/site.js";
import type { Settings } from "../settings/schema.js";
import { describeFailure, errorPage, type Failure } from "./error-page.js";
import { firstStyles } from "./styles.js";

export const CLIENT_ENTRY = "/@prism/client.js";
export const SERVER_ENTRY = "/@prism/server.js";

const firstCompiles = new WeakMap<ViteDevServer, Promise<unknown>>();

export async function loadServerEntry(server: ViteDevServer): Promise<ServerEntry> {
  // The list compiles every page, and Vite gives up for good on an import that takes a minute. An error is met again below.
  // Only the first time: Vite runs a module again only if the import itself finds it out of date.
  const list = posix.join("/@fs", normalizePath(PAGE_LIST));
  if (!firstCompiles.has(server))
    firstCompiles.set(
      server,
      server.environments.ssr.transformRequest(list).catch(() => {}),
    );
  await firstCompiles.get(server);
  return server.ssrLoadModule(SERVER_ENTRY, { fixStacktrace: true }) as Promise<ServerEntry>;
}

export interface Pages {
  handler: Handler;
  /** Whether an error page has gone out since the last call. It has no modules to update, so it must be reloaded. */
  takeFailure(): boolean;
}

/** Answers requests for pages and routes from the source as it is now. `withAssets` puts the public files first. */
export function createPages(server: ViteDevServer, settings: Settings, withAssets: (next: Handler) => Handler): Pages {
  const base = settings.relativeBasePath;
  const viteClient = `${base}@vite/client`;
  const assets = { scripts: [viteClient, base + CLIENT_ENTRY.slice(1)] };
  let hasFailed = false;

  function log(error: unknown): Failure {
    const failure = describeFailure(server, error);
    const { logger } = server.config;
    if (!logger.hasErrorLogged(error as Error))
      logger.error(`${failure.message}\n${failure.stack}`.trim(), error instanceof Error ? { error } : {});
    return failure;
  }

  async function render(request: Request): Promise<Response> {
    const shell = loadShell({ ...settings, minify: false, comments: true });
    if (settings.context === "client") return shellHandler(base, () => renderShell({ shell, assets }))(request);

    const { createHandler, pages } = await loadServerEntry(server);
    const styles = await firstStyles(server.environments.client, CLIENT_ENTRY);
    const errors: unknown[] = [];
    const response = await createHandler({
      // The project's siteUrl is that of the deployed site.
      ...handlerOptions({ ...settings, siteUrl: undefined }, originOf(server.httpServer as Server, settings)),
      pages,
      assets,
      shell: shell.replace(/<\/head\s*>|<body[\s>]|<slot\s+for\W+content/i, (found) => styles + found),
      dev: true,
      surround: withAssets,
      onError: (error) => {
        errors.push(error);
        log(error);
      },
    })(request);

    const isHtml = response.headers.get("content-type")?.startsWith("text/html");
    const hasErrorPage = pages.some((each) => pageOf(each)?.isErrorPage);
    // The app's own error page, and what a route or a hook makes of a failure, are as they will be when it is deployed.
    if (errors.length > 0 && response.status === 500 && !(isHtml && hasErrorPage) && wantsPage(request))
      throw errors[0];
    hasFailed ||= errors.length > 0;
    if (!isHtml || !response.body) return response;
    // Read to the end, so that an error halfway down the page is shown like any other.
    const body = await response.arrayBuffer().catch((error) => Promise.reject(errors.at(-1) ?? error));
    return new Response(body, response);
  }

  return {
    handler: (request) =>
      render(request).catch((error) => {
        // Leaving a page while it loads is no fault.
        if (request.signal.aborted) return new Response(null, { status: 204 });
        // The browser asks for its icon unprompted, and shows nothing of the answer.
        hasFailed ||= request.headers.get("sec-fetch-dest") !== "image";
        return errorPage(log(error), viteClient);
      }),
    takeFailure() {
      const was = hasFailed;
      hasFailed = false;
      return was;
    },
  };
}

const wantsPage = ({ headers }: Request): boolean => /text\/html|^\*\/\*$/.test(headers.get("accept") ?? "*/*");
