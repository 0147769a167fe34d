import { isBuiltin } from "node:module";
import { isAbsolute, normalize } from "node:path";
import type { PluginContext } from "rollup";
import type { AsyncTool } from "../adapter/host.js";
import { resolveInNode } from "./resolve.js";

/** Lends the compiler the resolvers of all the build's plugins. */
export function createTool(context: PluginContext, watch: (path: string) => void): AsyncTool {
  return {
    watch,
    async resolve(specifier, importer) {
      // Vite would warn of it, although only the server's side of a script may import it.
      if (isBuiltin(specifier)) return resolveInNode(specifier, importer);
      // Vite throws for a path that a package does not export, which is a fair guess when looking for types.
      const resolved = await context.resolve(specifier, importer, { skipSelf: false }).catch(() => null);
      const path = resolved?.id.replace(/\?[^/\\]*$/, "");
      if (path && isAbsolute(path)) return normalize(path);
      // A component that is left out of the bundle must still be read.
      return resolved?.external ? resolveInNode(specifier, importer) : undefined;
    },
  };
}
