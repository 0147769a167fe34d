import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/**
 * Serves a folder, or an object of path to content such as `{ "index.html": "…" }`, on loopback until the test `t`
 * ends. Returns the origin.
 */
export async function serve(t, root, headers = {}) {
  const read = async (path) => (typeof root === "string" ? readFile(join(root, path)).catch(() => {}) : root[path]);
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const path = decodeURI(pathname).replace(/\/$/, "/index.html").slice(1);
    const body = await read(path);
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": TYPES[extname(path) || ".html"] ?? "application/octet-stream",
      ...headers,
    });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
