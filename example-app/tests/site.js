// Starts the site with a database of its own, and records all that it sends.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createClient } from "@libsql/client";
import { CLI, startServer, succeed } from "../../tests/support/cli.js";

export const project = { root: fileURLToPath(new URL("..", import.meta.url)) };

export const startDevelopment = (t) => start(t, [CLI, "dev", "--port", "0"]);

export async function startProduction(t) {
  await succeed(project, "compile-app", "--minify", "--generateServer", "fetch");
  return start(t, ["out/server/server.js"]);
}

async function start(t, words) {
  // In the project, as site.db is.
  const folder = mkdtempSync(join(project.root, "site.db-test-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  const url = pathToFileURL(join(folder, "site.db")).href;
  const server = await startServer(t, project, words, { DATABASE_URL: url, PORT: "0" });
  // The first request makes the development server compile the app and fill the database.
  await (await fetch(server.url)).text();
  const db = createClient({ url });
  t.after(() => db.close());
  return { ...server, db, file: `${basename(folder)}/site.db`, record: (t) => record(t, new URL(server.url)) };
}

/** An origin that leads to the server. `sent()` is every byte that has come back through it. */
async function record(t, { hostname, port }) {
  const connections = [];
  const relay = createServer((browser) => {
    const server = connect(port, hostname);
    const chunks = [];
    connections.push({ browser, chunks });
    server.on("data", (chunk) => chunks.push(chunk)).on("error", () => browser.destroy());
    browser.on("close", () => server.destroy()).on("error", () => {});
    browser.pipe(server).pipe(browser);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  t.after(() => {
    relay.close();
    for (const { browser } of connections) browser.destroy();
  });
  const sent = () => Buffer.concat(connections.flatMap(({ chunks }) => chunks)).toString();
  return { origin: `http://127.0.0.1:${relay.address().port}`, sent };
}
