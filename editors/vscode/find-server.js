import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** How to run `prism lsp` from the package that a file's project has installed. Nothing, if it has none that can. */
export function findServer(file) {
  let folder;
  try {
    folder = dirname(createRequire(file).resolve("prism-sfc/package.json"));
  } catch {
    return undefined;
  }
  if (!existsSync(join(folder, "dist/language-server/index.js"))) return undefined;
  // The editor's own executable is a Node, so none has to be on the path.
  const options = { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };
  return { command: process.execPath, args: [join(folder, "dist/cli/index.js"), "lsp"], options };
}
