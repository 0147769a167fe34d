import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, join } from "node:path";
import { ResolverFactory } from "oxc-resolver";
import { createIdResolver, type Plugin } from "vite";
import { isFile, isRelative } from "../../adapter/files.js";
import { isWithin } from "../../adapter/folders.js";
import { PACKAGE_ROOT } from "../package.js";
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
export function sortPackages({ root, deno }: Settings): Plugin {
  const node = new ResolverFactory({
    conditionNames: ["node", "import"],
    extensions: [".js", ".mjs", ".cjs", ".json", ".node"],
  });
  const inNode = (specifier: string, importer: string): string | undefined =>
    node.sync(dirname(importer), specifier).path;
  const needsPipeline = createSorter(inNode);
  const fromRoot = join(root, "package.json");
  let resolveAsSource: ReturnType<typeof createIdResolver>;

  return {
    name: "prism:packages",
    enforce: "pre",
    configResolved(config) {
      resolveAsSource = createIdResolver(config);
    },
    async resolveId(specifier, importer, options) {
      if (!importer || !isAbsolute(importer) || !isBare(specifier) || isOwnRuntime(specifier)) return null;
      const { consumer, command } = this.environment.config;
      if (consumer === "client" && command === "build") return null;
      const entry = inNode(specifier, importer);
      // Output finds its packages from the project's folder, and not from the package that imported them.
      const isShared = entry !== undefined && isInstalled(entry) && entry === inNode(specifier, fromRoot);

      if (consumer === "client") {
        if (!entry || !isInstalled(entry)) return null;
        if (needsPipeline(entry)) return resolveAsSource(this.environment, specifier, importer);
        // Vite bundles ahead only what the project itself imports.
        return isShared && isInstalled(importer) ? this.resolve(specifier, fromRoot, options) : null;
      }
      if (!entry || !isInstalled(entry) || needsPipeline(entry)) return null;
      if (command === "build" && (deno || !isShared || isWithin(join(PACKAGE_ROOT, "dist"), importer))) return null;
      // An alias, a tsconfig or a plugin may give the name another meaning.
      const resolved = await this.resolve(specifier, importer, options).catch(() => null);
      return !resolved || isInstalled(resolved.id) ? { id: specifier, external: true } : resolved;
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
  return findImports("module.js", code).flatMap(({ specifier, statement }) => (statement ? specifier : []));
}
