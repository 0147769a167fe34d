import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { loadShell } from "../build/shell.js";
import { requireSources } from "../build/sources.js";
import { followEdits } from "../dev/config-edits.js";
import { startDevServer } from "../dev/server.js";
import { describeError } from "../errors.js";
import { announce, untilStopped } from "../preview/listen.js";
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
  const untilEdited = followEdits(resolve(CONFIG_NAME));
  const stopped = untilStopped().then(() => undefined);

  for (let settings: Settings | undefined = readSettings(); settings;) {
    const server = await startDevServer(settings);
    const http = server.httpServer as Server;
    await announce(http, settings, "Development server");
    const { port } = http.address() as AddressInfo;
    const next: Settings | undefined = await Promise.race([stopped, nextSettings(untilEdited, readSettings)]);
    await server.close();
    // Open tabs come back to the same port, so no new one is needed.
    settings = next && { ...next, port: next.port || port, run: false };
  }
  // The app's own modules may hold timers and connections open.
  process.exit();
}

/** Waits for an edit of the config file that leaves it valid. */
async function nextSettings(untilEdited: () => Promise<void>, readSettings: () => Settings): Promise<Settings> {
  for (;;) {
    await untilEdited();
    try {
      return readSettings();
    } catch (error) {
      printError(`${describeError(error)}\n\nThe previous settings stay in force.`);
    }
  }
}
