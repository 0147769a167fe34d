import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Plugin } from "rollup";
import { isFile } from "../../adapter/files.js";
import { posixRelative } from "../../adapter/folders.js";
import prism from "../../rollup-plugin/index.js";
import { isShipped, resolveInNode } from "../../rollup-plugin/resolve.js";
import type { DocumentOptions } from "../../runtime/server/pages/document.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import { assetNames, bundle, jsonPlugin, packagePlugins, toFiles, virtualModule } from "./bundle.js";
import { ownFiles, type Files } from "./output.js";
import type { Sources } from "./sources.js";

/** `prism-sfc/server` with the app's pages, so that the output needs no installed package. */
export const SERVER_ENTRY = "prism-server";
export const SERVER_ENTRY_CODE = `export * from "prism-sfc/server";
export { keepRunning, stopperFor } from "prism-sfc/internal/process";
export { default as pages } from "prism-sfc/pages";`;

/** Gives pages their shell and asset links, so that rendering one needs no context. */
export function pageDefaults(defaults: DocumentOptions): Plugin {
  return virtualModule("prism-sfc/internal/server/pages/defaults", () => `export default ${JSON.stringify(defaults)};`);
}

/** One JavaScript module for each component, and the images and such that they link to, which are public. */
export async function bundleServer(
  settings: Settings,
  sources: Sources,
  defaults: DocumentOptions,
): Promise<{ modules: Files; linked: Files }> {
  const { format, needsManifest } = chooseFormat(settings);
  const components = sources.components.map((file) => [posixRelative(settings.projectPath, file), file]);
  const output = await bundle(
    {
      input: { ...Object.fromEntries(components), [SERVER_ENTRY]: "prism:server" },
      plugins: [
        pageDefaults(defaults),
        virtualModule("prism:server", () => SERVER_ENTRY_CODE),
        prism({ ...compilerOptions(settings), target: "server", pages: settings.projectPath }),
        jsonPlugin(),
        settings.deno ? packagePlugins(settings, "deno") : leavePackages(),
      ],
    },
    {
      dir: settings.serverOutputPath,
      format,
      exports: "named",
      interop: "auto",
      chunkFileNames: "prism-shared/[name].[hash].js",
      assetFileNames: assetNames(settings),
      manualChunks: (id) => (isShipped(id) ? "runtime" : undefined),
      hoistTransitiveImports: false,
      minifyInternalExports: false,
      // A module's name must be its source's, whatever characters that has.
      sanitizeFileName: (name) => name.replace(/[\0:]/g, "_"),
    },
  );
  const modules = toFiles(output.filter(({ type }) => type === "chunk"));
  if (needsManifest) modules.set("package.json", '{ "type": "module" }\n');
  return { modules, linked: toFiles(output.filter(({ type }) => type === "asset")) };
}

/** Node loads a package's JavaScript by itself. What it cannot load goes in the output. */
function leavePackages(): Plugin {
  return {
    name: "prism:leave-packages",
    resolveId(specifier, importer) {
      if (!importer || /^[.\0]/.test(specifier) || isAbsolute(specifier)) return null;
      const path = resolveInNode(specifier, importer);
      if (!path) return false;
      return /node_modules.*\.[cm]?js$/.test(path) && !/\.prism["']/.test(readFileSync(path, "utf8")) ? false : path;
    },
  };
}

/**
 * ES modules, with a package.json that says so. In a folder that has other people's scripts that file would change
 * their meaning, so there the modules take the format that is in force.
 */
function chooseFormat(settings: Settings): { format: "es" | "cjs"; needsManifest: boolean } {
  const folder = settings.serverOutputPath;
  const own = ownFiles(settings, "app");
  const isOthers = (name: string): boolean =>
    (name === "package.json" || name.endsWith(".js")) &&
    !/(^|\.)prism(-server)?\.js$/.test(name) &&
    !own.has(join(folder, name));
  const isShared = existsSync(folder) && !isFile(folder) && readdirSync(folder).some(isOthers);
  if (!isShared || own.has(join(folder, "package.json"))) return { format: "es", needsManifest: true };
  return { format: settings.deno || isModuleScope(folder) ? "es" : "cjs", needsManifest: false };
}

function isModuleScope(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (isFile(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
  return dirname(folder) !== folder && isModuleScope(dirname(folder));
}
