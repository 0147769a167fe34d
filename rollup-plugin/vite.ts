import { normalize, sep } from "node:path";
import { isFile } from "../adapter/files.js";

/** Vite takes any id that ends in `.css` into its own pipeline. A query cannot shadow a real file. */
export const STYLE_QUERY = "?prism&lang.css";

/** The component whose styles a module id asks for. Vite may add parameters of its own. */
export const styleOwner = (id: string): string | undefined => /^(.*\.prism)\?(?:.*&)?prism&lang\.css/.exec(id)?.[1];

interface DevServer {
  moduleGraph: { onFileChange(file: string): void };
}

/** The hooks that only Vite calls, and what they find out. */
export function createViteSupport() {
  const vite = { isActive: false, dev: false, watcher };
  const dependents = new Map<string, Set<string>>();
  let server: DevServer | undefined;

  /** Watches the files that `component` was compiled from. */
  function watcher(context: { addWatchFile(path: string): void }, component: string) {
    return (path: string): void => {
      dependents.set(path, (dependents.get(path) ?? new Set<string>()).add(component));
      // The development server takes a watched file for an import, and fails if it is missing.
      if (!server || isFile(path)) context.addWatchFile(path.replaceAll(sep, "/"));
    };
  }

  const hooks = {
    // Vite's scanner cannot see the imports of compiled code, and would reload the page on meeting them.
    config: () => ({ optimizeDeps: { exclude: ["prism-sfc"] } }),
    configResolved(config: { isProduction: boolean }): void {
      vite.isActive = true;
      vite.dev = !config.isProduction;
    },
    configureServer(started: DevServer): void {
      server = started;
    },
    /** Left to itself, the server keeps the compiled code of a changed file's importers. */
    watchChange(path: string): void {
      for (const component of dependents.get(normalize(path)) ?? []) server?.moduleGraph.onFileChange(component);
    },
  };
  return { vite, hooks };
}
