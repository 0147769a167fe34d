import { openAsBlob, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BuildError } from "../../adapter/report.js";
import { keepRunning, stopperFor } from "../../runtime/process.js";
import { matchRoute, type ServerModule } from "../../runtime/server/pages/index.js";
import { createFileHandler, toNodeListener } from "../../server/index.js";
import type { createHandler, Handler, HandlerOptions } from "../../server/index.js";
import { staticHost } from "../build/prerender/files.js";
import type { Site } from "../build/record.js";
import { shown } from "../errors.js";
import { ORIGIN } from "../settings/kinds.js";
import type { Settings } from "../settings/schema.js";
import { shellHandler } from "./fallback.js";
import { announce, listen, originOf, untilStopped } from "./listen.js";
import { proxying } from "./proxy.js";

/** What the module `prism-server.js` exports. */
export interface ServerEntry {
  pages: object[];
  createHandler: typeof createHandler;
  /** Absent from a build by version 0.1.0, whose `createHandler` refuses all but the options of that time. */
  keepRunning?: typeof keepRunning;
}

/** What `prism run` and `prism dev` tell `createHandler`. `address` is their own. */
export function handlerOptions(settings: Settings, address: string): Omit<HandlerOptions, "pages"> {
  const { proxy, maxBodySize } = settings;
  return {
    origin: originFrom("ORIGIN") ?? address,
    siteUrl: originFrom("SITE_URL") ?? settings.siteUrl,
    proxy,
    maxBodySize,
  };
}

function originFrom(variable: string): string | undefined {
  const value = process.env[variable];
  if (!value || ORIGIN.accepts(value)) return value || undefined;
  throw new BuildError(`${variable} must be ${ORIGIN.expected}, not ${JSON.stringify(value)}.`);
}

/** Where the `proxy` setting sends a path and query. The app's own routes come first, as they do for a visit's `fetch`. */
export function proxyTargetOf({ proxy }: Settings, pages: object[], path: string): string | undefined {
  const prefix = Object.keys(proxy).find((start) => path.startsWith(start));
  if (prefix === undefined) return undefined;
  const routes = (pages as ServerModule[]).filter((entry) => entry.kind === "route");
  return matchRoute(routes, path.replace(/\?.*/, "")) ? undefined : proxy[prefix];
}

/** Serves a build until the user stops the command. */
export async function serveSite(settings: Settings, site: Site): Promise<void> {
  const entry = site.server ? await importEntry(join(settings.outputPath, site.server)) : undefined;
  const server = createServer();
  const stop = stopperFor(server);
  await listen(server, settings);
  try {
    const listener = toNodeListener(siteHandler(settings, site, entry, originOf(server, settings)));
    proxying(server, (path) => proxyTargetOf(settings, entry?.pages ?? [], path), listener);
  } catch (error) {
    server.close();
    throw error instanceof BuildError
      ? error
      : new BuildError(`The site cannot be served: ${(error as Error).message}`);
  }
  keepRunning();
  await announce(server, { ...settings, relativeBasePath: site.base }, `Serving ${shown(settings.outputPath)}`);
  if ((await untilStopped()) === "SIGTERM") await stop();
  // The app's own modules may hold timers and connections open.
  process.exit();
}

function siteHandler(settings: Settings, site: Site, entry: ServerEntry | undefined, address: string): Handler {
  const pathOf = (name: string): string => join(settings.outputPath, name);
  const open = (name: string): Promise<Blob> => openAsBlob(pathOf(name));
  const withFiles = (next: Handler): Handler =>
    createFileHandler({ files: site.publicFiles, base: site.base, open, next });
  if (site.isPrerendered) return staticHost({ files: site.publicFiles, base: site.base, open });
  if (!entry) {
    // Read now, because a later build's shell names files that are not on this one's list.
    const shell = readFileSync(pathOf(site.shell), "utf8");
    return withFiles(shellHandler(site.base, () => shell));
  }
  const { pages, createHandler } = entry;
  if (!entry.keepRunning) return withFiles(createHandler({ pages, origin: address }));
  return createHandler({ pages, ...handlerOptions(settings, address), surround: withFiles });
}

function importEntry(file: string): Promise<ServerEntry> {
  return import(pathToFileURL(file).href).catch((error: Error) => {
    throw new BuildError(
      `The server modules cannot be loaded: ${error.message}\nCorrect that, then run "prism compile-app".`,
    );
  });
}
