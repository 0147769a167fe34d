import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";

const TYPES = { ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** What the client build left: the asset names that pages link to, and the files themselves. */
export function readClientBuild(folder) {
  const read = (name) => readFileSync(new URL(name, folder));
  const names = readdirSync(folder).filter((name) => extname(name) in TYPES);
  const files = new Map(names.map((name) => [`/assets/${name}`, read(name)]));

  function serveFile(pathname) {
    if (!files.has(pathname)) return undefined;
    // Every name holds a hash of its content.
    const headers = { "content-type": TYPES[extname(pathname)], "cache-control": "max-age=31536000, immutable" };
    return new Response(files.get(pathname), { headers });
  }

  return { assets: JSON.parse(read("prism-assets.json")), serveFile };
}
