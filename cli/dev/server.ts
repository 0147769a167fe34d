import { realpathSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { createServer, searchForWorkspaceRoot, type ViteDevServer } from "vite";
import type { PageOptions } from "../../adapter/pages/options.js";
import { createPlugin } from "../../rollup-plugin/plugin.js";
import { appOptions, findSources } from "../build/sources.js";
import { PACKAGE_ROOT } from "../package.js";
import { pipeline } from "../pipeline/config.js";
import { cannotListen, FIRST_PORT } from "../preview/listen.js";
import { proxyTargetOf } from "../preview/site.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import { appPlugin } from "./app.js";
import { quietLogger } from "./logger.js";
import { loadServerEntry } from "./pages.js";
import { NEVER_SERVED } from "./private-files.js";
import { mapLoggedStacks } from "./stacks.js";

/** Vite, set up from the settings alone. */
export async function startDevServer(settings: Settings): Promise<ViteDevServer> {
  const { root, projectPath, assetPath, host, port } = settings;
  /** The app's own routes come before the proxy. Vite takes an address to mean that it should answer itself. */
  async function bypass({ url = "" }: IncomingMessage, response?: ServerResponse): Promise<string | undefined> {
    if (!response || settings.context === "client") return undefined;
    const { pages } = await loadServerEntry(server).catch(() => ({ pages: [] }));
    return proxyTargetOf(settings, pages, url) === undefined ? url : undefined;
  }
  const proxies = Object.entries(settings.proxy).map(([prefix, target]) => [
    prefix,
    { target, ws: true, changeOrigin: true, bypass },
  ]);
  const outputs = [settings.outputPath, settings.serverOutputPath];
  const optionsNow = (): PageOptions => appOptions(settings, findSources(settings));
  const { plugin: components } = createPlugin({ ...compilerOptions(settings), dev: true, ...optionsNow() }, optionsNow);
  const server: ViteDevServer = await createServer({
    ...pipeline(settings, [appPlugin(settings), components]),
    customLogger: quietLogger(),
    optimizeDeps: { entries: [] },
    server: {
      host,
      // Preflights are the app's to answer, as they will be when it is deployed.
      cors: false,
      port: port ?? FIRST_PORT,
      strictPort: port !== undefined,
      proxy: Object.fromEntries(proxies),
      fs: {
        allow: [searchForWorkspaceRoot(root), realpathSync(projectPath), assetPath, PACKAGE_ROOT],
        deny: NEVER_SERVED,
      },
      watch: { ignored: (path: string) => path !== root && outputs.includes(path) },
    },
  });
  try {
    await server.listen();
    mapLoggedStacks(server);
    return server;
  } catch (error) {
    await server.close();
    const { code, message } = error as NodeJS.ErrnoException;
    throw cannotListen(host, port ?? FIRST_PORT, message.includes("already in use") ? "EADDRINUSE" : (code ?? message));
  }
}
