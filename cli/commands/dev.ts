import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { ViteDevServer } from "vite";
import { loadShell } from "../build/shell.js";
import { requireSources } from "../build/sources.js";
import { startDevServer } from "../dev/server.js";
import { describeError } from "../errors.js";
import { announce, untilStopped } from "../serve/listen.js";
import { CONFIG_NAME } from "../settings/config-file.js";
import type { Settings } from "../settings/schema.js";
import { printError } from "../terminal.js";
import type { Invocation } from "./index.js";

export async function run(invocation: Invocation): Promise<void> {
  const readSettings = (): Settings => {
    const settings = invocation.settings();
    requireSources(settings);
    loadShell(settings);
    return settings;
  };
  // The app's server code runs in this process, and a slip in it should not end the session.
  process.on("unhandledRejection", (error) => printError(describeError(error)));
  const stopped = untilStopped().then(() => undefined);

  for (let settings: Settings | undefined = readSettings(); settings; ) {
    const server = await startDevServer(settings);
    const http = server.httpServer as Server;
    await announce(http, settings, "Development server");
    const { port } = http.address() as AddressInfo;
    const next: Settings | undefined = await Promise.race([stopped, nextSettings(server, settings.root, readSettings)]);
    await server.close();
    // Open tabs come back to the same port, so no new one is needed.
    settings = next && { ...next, port: next.port || port, run: false };
  }
  // The app's own modules may hold timers and connections open.
  process.exit();
}

/** Waits for an edit of the config file that leaves it valid. */
async function nextSettings(server: ViteDevServer, root: string, readSettings: () => Settings): Promise<Settings> {
  for (;;) {
    const [, path] = await once(server.watcher, "all").catch(() => []);
    if (path !== join(root, CONFIG_NAME)) continue;
    try {
      return readSettings();
    } catch (error) {
      printError(`${describeError(error)}\n\nThe previous settings stay in force.`);
    }
  }
}
