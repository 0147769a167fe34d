import { openAsBlob } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BuildError } from "../../adapter/report.js";
import { createFileHandler, toNodeListener, type createHandler, type Handler } from "../../runtime/server/index.js";
import type { Site } from "../build/output.js";
import { shown } from "../errors.js";
import type { Settings } from "../settings/schema.js";
import { shellHandler } from "./fallback.js";
import { announce, listen, untilStopped } from "./listen.js";

/** What the module `prism-server.js` exports. */
export interface ServerEntry {
  pages: object[];
  createHandler: typeof createHandler;
}

/** Serves a build until the user stops the command. */
export async function serveSite(settings: Settings, site: Site): Promise<void> {
  const open = (name: string): Promise<Blob> => openAsBlob(join(settings.outputPath, name));
  const next = site.server ? await pageHandler(join(settings.outputPath, site.server)) : shellHandler(site.base, () => open(site.shell));
  const server = createServer(toNodeListener(createFileHandler({ files: site.publicFiles, base: site.base, open, next })));

  await listen(server, settings);
  await announce(server, { ...settings, relativeBasePath: site.base }, `Serving ${shown(settings.outputPath)}`);
  await untilStopped();
  // The app's own modules may hold timers and connections open.
  process.exit();
}

async function pageHandler(file: string): Promise<Handler> {
  const { createHandler, pages }: ServerEntry = await import(pathToFileURL(file).href).catch((error: Error) => {
    throw new BuildError(`The server modules cannot be loaded: ${error.message}\nCorrect that, then run "prism compile-app".`);
  });
  return createHandler({ pages });
}
