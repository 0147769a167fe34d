import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { BuildError } from "../../adapter/report.js";
import type { Settings } from "../settings/schema.js";
import { paint, print, printWarning } from "../terminal.js";

export const FIRST_PORT = 8080;
const PORTS_TO_TRY = 100;

/** Listens on the chosen port, or else on the first free one. */
export async function listen(server: Server, { host, port: chosen }: Settings): Promise<void> {
  for (let port = chosen ?? FIRST_PORT; ; port++) {
    try {
      return void (await once(server.listen(port, host), "listening"));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EADDRINUSE" && chosen === undefined && port < FIRST_PORT + PORTS_TO_TRY) continue;
      throw cannotListen(host, port, code);
    }
  }
}

export function cannotListen(host: string, port: number, code?: string): BuildError {
  const cause = code === "EADDRINUSE" ? "the port is in use" : code;
  return new BuildError(`Cannot listen on ${host}:${port}: ${cause}. Choose another with --port or --host.`);
}

/** The origin at which a listening server is reached from this machine. */
export function originOf(server: Server, { host }: Settings): string {
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : host.includes(":") ? `[${host}]` : host;
  return `http://${name}:${(server.address() as AddressInfo).port}`;
}

/** Prints the address, and opens it if the settings ask for that. */
export async function announce(server: Server, settings: Settings, what: string): Promise<void> {
  const url = originOf(server, settings) + settings.relativeBasePath;
  print(`${what} at ${paint("cyan", url)}`);
  if (settings.run !== "open") return;
  const { default: open } = await import("open");
  const app = process.env.BROWSER ? { name: process.env.BROWSER } : undefined;
  await open(url, { app }).catch((error: Error) => printWarning(`Cannot open a browser: ${error.message}`));
}

/** Resolves when the user stops the command, with the name of the signal. */
export const untilStopped = (): Promise<string> =>
  Promise.race(["SIGINT", "SIGTERM"].map((signal) => once(process, signal).then(() => signal)));
