import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { keepRunning } from "../../runtime/process.js";
import { loadShell } from "../build/shell.js";
import { requireSources } from "../build/sources.js";
import { followEdits } from "../dev/config-edits.js";
import { startDevServer } from "../dev/server.js";
import { envFilesIn } from "../environment.js";
import { describeError } from "../errors.js";
import { announce, untilStopped } from "../preview/listen.js";
import { configCandidates } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import { printError } from "../terminal.js";
import type { Invocation } from "./index.js";

export async function run(invocation: Invocation): Promise<void> {
  const readSettings = async (): Promise<Settings> => {
    const settings = await invocation.settings();
    requireSources(settings);
    loadShell(settings);
    return settings;
  };
  const root = process.cwd();
  const edits = followEdits([...configCandidates(root, invocation.configPath), ...envFilesIn(root, "development")]);
  const stopped = untilStopped().then(() => undefined);

  let isFirst = true;
  for (let settings: Settings | undefined = await readSettings(); settings;) {
    edits.add(settings.configFiles);
    const server = await startDevServer(settings);
    const http = server.httpServer as Server;
    await announce(http, settings, "Development server");
    // The app's server code runs in this process. Not earlier, so that a failure to start still ends it.
    if (isFirst) keepRunning();
    isFirst = false;
    const { port } = http.address() as AddressInfo;
    const next: Settings | undefined = await Promise.race([stopped, nextSettings(edits.next, readSettings)]);
    await server.close();
    // Open tabs come back to the same port, so no new one is needed.
    settings = next && { ...next, port: next.port || port, run: false };
  }
}

/** Waits for an edit that leaves the settings valid. */
async function nextSettings(
  untilEdited: () => Promise<void>,
  readSettings: () => Promise<Settings>,
): Promise<Settings> {
  for (;;) {
    await untilEdited();
    try {
      return await readSettings();
    } catch (error) {
      printError(`${describeError(error)}\n\nThe previous settings stay in force.`);
    }
  }
}
