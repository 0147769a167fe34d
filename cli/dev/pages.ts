import type { Server } from "node:http";
import type { ViteDevServer } from "vite";
import type { Handler } from "../../server/index.js";
import { renderShell } from "../../runtime/server/pages/index.js";
import { loadShell } from "../build/shell.js";
import { shellHandler } from "../preview/fallback.js";
import { originOf } from "../preview/listen.js";
import type { ServerEntry } from "../preview/site.js";
import type { Settings } from "../settings/schema.js";
import { describeFailure, errorPage } from "./error-page.js";
import { firstStyles } from "./styles.js";

export const CLIENT_ENTRY = "/@prism/client.js";
export const SERVER_ENTRY = "/@prism/server.js";

/** Answers requests for pages from the source as it is now. */
export function createPages(server: ViteDevServer, settings: Settings): { handler: Handler; takeFailure(): boolean } {
  const base = settings.relativeBasePath;
  const viteClient = `${base}@vite/client`;
  const assets = { scripts: [viteClient, base + CLIENT_ENTRY.slice(1)] };
  let hasFailed = false;

  async function render(request: Request): Promise<Response> {
    const shell = loadShell({ ...settings, minify: false, comments: true });
    if (settings.context === "client") return shellHandler(base, () => renderShell({ shell, assets }))(request);

    const { createHandler, pages } = (await server.ssrLoadModule(SERVER_ENTRY, { fixStacktrace: true })) as ServerEntry;
    const styles = await firstStyles(server.environments.client, CLIENT_ENTRY);
    const styled = shell.replace(/<\/head\s*>|<body[\s>]|<slot\s+for\W+content/i, (found) => styles + found);
    const errors: unknown[] = [];
    const origin = originOf(server.httpServer as Server, settings);
    const response = await createHandler({
      pages,
      assets,
      origin,
      shell: styled,
      onError: (error) => errors.push(error),
    })(request);
    // Read to the end, so that an error halfway down the page is shown like any other.
    const body = await response.arrayBuffer().catch((error) => void errors.push(error));
    if (errors.length > 0) throw errors[0];
    return new Response(response.body && body, response);
  }

  return {
    handler: (request) =>
      render(request).catch((error) => {
        // Leaving a page while it loads is no fault.
        if (request.signal.aborted) return new Response(null, { status: 204 });
        // The browser asks for its icon unprompted, and shows nothing of the answer.
        hasFailed ||= request.headers.get("sec-fetch-dest") !== "image";
        const failure = describeFailure(server, error);
        if (!server.config.logger.hasErrorLogged(error))
          server.config.logger.error(`${failure.message}\n${failure.stack}`.trim(), { error });
        return errorPage(failure, viteClient);
      }),
    /** Whether an error page has gone out since the last call. It has no modules to update, so it must be reloaded. */
    takeFailure: () => [hasFailed, (hasFailed = false)][0],
  };
}
