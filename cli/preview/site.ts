import { openAsBlob } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { BuildError } from "../../adapter/report.js";
import { createFileHandler, toNodeListener, type createHandler } from "../../server/index.js";
import type { Site } from "../build/output.js";
import { shown } from "../errors.js";
import type { Settings } from "../settings/schema.js";
import { shellHandler } from "./fallback.js";
import { announce, listen, originOf, untilStopped } from "./listen.js";

/** What the module `prism-server.js` exports. */
export interface ServerEntry {
  pages: object[];
  createHandler: typeof createHandler;
}

/** Serves a build until the user stops the command. */
export async function serveSite(settings: Settings, site: Site): Promise<void> {
  const open = (name: string): Promise<Blob> => openAsBlob(join(settings.outputPath, name));
  const entry = site.server ? await importEntry(join(settings.outputPath, site.server)) : undefined;
  const server = createServer();
  await listen(server, settings);

  const next =
    entry?.createHandler({ pages: entry.pages, origin: originOf(server, settings) }) ??
    shellHandler(site.base, () => open(site.shell));
  server.on("request", toNodeListener(createFileHandler({ files: site.publicFiles, base: site.base, open, next })));
  await announce(server, { ...settings, relativeBasePath: site.base }, `Serving ${shown(settings.outputPath)}`);
  await untilStopped();
  // The app's own modules may hold timers and connections open.
  process.exit();
}

function importEntry(file: string): Promise<ServerEntry> {
  return import(pathToFileURL(file).href).catch((error: Error) => {
    throw new BuildError(
      `The server modules cannot be loaded: ${error.message}\nCorrect that, then run "prism compile-app".`,
    );
  });
}
