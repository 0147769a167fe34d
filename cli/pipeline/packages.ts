import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, join } from "node:path";
import MagicString from "magic-string";
import { ResolverFactory } from "oxc-resolver";
import { createIdResolver, normalizePath, type Plugin } from "vite";
import { isFile, isRelative } from "../../adapter/files.js";
import { isShipped } from "../../rollup-plugin/resolve.js";
import type { Settings } from "../settings/schema.js";
import { findImports } from "./imports.js";

const LOADED_BY_NODE = new Set([".js", ".mjs", ".cjs", ".node"]);

const isInstalled = (path: string): boolean => /[/\\]node_modules[/\\]/.test(path);
const isOwnRuntime = (specifier: string): boolean => /^prism-sfc(\/|$)/.test(specifier);
const isBare = (specifier: string): boolean =>
  /^@?\w[^:]*$/.test(specifier) && !isBuiltin(specifier) && !isAbsolute(specifier);

/**
 * Most packages are left whole: Node loads them on the server, with their CommonJS and their binaries, and in
 * development Vite bundles them ahead for the browser. One that leads to a component, a stylesheet or our runtime
 * goes through the pipeline like the project's own code.
 */
export function sortPackages({ root }: Settings): Plugin {
  const node = new ResolverFactory({
    conditionNames: ["node", "import"],
    extensions: [".js", ".mjs", ".cjs", ".json", ".node"],
  });
  const inNode = (specifier: string, importer: string): string | undefined =>
    node.sync(dirname(importer), specifier).path;
  const needsPipeline = createSorter(inNode);
  let resolveAsSource: ReturnType<typeof createIdResolver>;

  function installedEntry(specifier: string, importer: string): string | undefined {
    const entry = isAbsolute(importer) && isBare(specifier) && !isOwnRuntime(specifier) && inNode(specifier, importer);
    return entry && isInstalled(entry) ? entry : undefined;
  }

  return {
    name: "prism:packages",
    enforce: "post",
    configResolved(config) {
      resolveAsSource = createIdResolver(config);
    },
    resolveId: {
      order: "pre",
      handler(specifier, importer = "", options) {
        const { consumer, command } = this.environment.config;
        const entry = (consumer === "server" || command === "serve") && installedEntry(specifier, importer);
        if (!entry) return null;
        if (needsPipeline(entry))
          return consumer === "server" ? normalizePath(entry) : resolveAsSource(this.environment, specifier, importer);
        // Vite bundles ahead only what the project itself imports.
        const fromRoot = join(root, "package.json");
        const isShared = consumer === "client" && isInstalled(importer) && entry === inNode(specifier, fromRoot);
        return isShared ? this.resolve(specifier, fromRoot, options) : null;
      },
    },
    // The development server leaves a package's name to Node before it asks any plugin, but not a path.
    transform: {
      handler(code, id) {
        const { consumer, command } = this.environment.config;
        if (consumer !== "server" || command !== "serve" || isShipped(id)) return null;
        const text = new MagicString(code);
        for (const { specifier, start, end } of findImports("module.js", code)) {
          const entry = installedEntry(specifier, id);
          if (entry && needsPipeline(entry)) text.update(start, end, JSON.stringify(normalizePath(entry)));
        }
        return text.hasChanged() ? { code: text.toString(), map: text.generateMap({ hires: "boundary" }) } : null;
      },
    },
  };
}

/** Gives a function that says whether a module leads to one that Node cannot load, or to our runtime. */
function createSorter(
  resolve: (specifier: string, importer: string) => string | undefined,
): (entry: string) => boolean {
  const plain = new Set<string>();
  return (entry) => {
    const reached = new Set([entry]);
    for (const file of reached) {
      if (plain.has(file)) continue;
      if (!LOADED_BY_NODE.has(extname(file))) return true;
      for (const specifier of staticImportsOf(file)) {
        if (isOwnRuntime(specifier)) return true;
        const target = specifier.endsWith(".json") ? undefined : resolve(specifier, file);
        if (target) reached.add(target);
        // Node wants a file's whole name.
        if (isRelative(specifier) && !isFile(join(dirname(file), specifier))) return true;
      }
    }
    for (const file of reached) plain.add(file);
    return false;
  };
}

function staticImportsOf(file: string): string[] {
  if (!/\.m?js$/.test(file)) return [];
  const code = readFileSync(file, "utf8");
  if (!/\b(?:from|import)\s*["']/.test(code)) return [];
  return findImports("module.js", code).flatMap(({ specifier, isDynamic }) => (isDynamic ? [] : specifier));
}
