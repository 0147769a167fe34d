import { realpathSync } from "node:fs";
import { createServer, searchForWorkspaceRoot, type PluginOption, type ViteDevServer } from "vite";
import prism from "../../rollup-plugin/index.js";
import { PACKAGE_ROOT } from "../package.js";
import { cannotListen, FIRST_PORT } from "../preview/listen.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import { appPlugin } from "./app.js";
import { quietLogger } from "./logger.js";

/** Vite, set up from the settings alone. */
export async function startDevServer(settings: Settings): Promise<ViteDevServer> {
  const { root, projectPath, assetPath, host, port } = settings;
  const proxies = Object.entries(settings.proxy).map(([prefix, target]) => [
    prefix,
    { target, ws: true, changeOrigin: true },
  ]);
  const outputs = [settings.outputPath, settings.serverOutputPath];
  const server = await createServer({
    root,
    base: settings.relativeBasePath,
    configFile: false,
    appType: "custom",
    publicDir: false,
    customLogger: quietLogger(),
    plugins: [
      appPlugin(settings),
      prism({ ...compilerOptions(settings), dev: true, pages: projectPath }) as PluginOption,
    ],
    // A build does not read these either.
    envDir: false,
    css: { postcss: {} },
    optimizeDeps: { entries: [] },
    ssr: { noExternal: ["prism-sfc"] },
    server: {
      host,
      port: port ?? FIRST_PORT,
      strictPort: port !== undefined,
      proxy: Object.fromEntries(proxies),
      fs: { allow: [searchForWorkspaceRoot(root), realpathSync(projectPath), assetPath, PACKAGE_ROOT] },
      watch: { ignored: (path: string) => path !== root && outputs.includes(path) },
    },
  });
  try {
    return await server.listen();
  } catch (error) {
    await server.close();
    const { code, message } = error as NodeJS.ErrnoException;
    throw cannotListen(host, port ?? FIRST_PORT, message.includes("already in use") ? "EADDRINUSE" : (code ?? message));
  }
}
