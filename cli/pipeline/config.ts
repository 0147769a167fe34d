import { isAbsolute } from "node:path";
import type { PluginContext } from "rollup";
import type { InlineConfig, Plugin, PluginOption } from "vite";
import { PUBLIC_PREFIXES } from "../../adapter/environment.js";
import { isComponentFile } from "../../adapter/files.js";
import { splitQuery } from "../../adapter/urls.js";
import { report } from "../../adapter/report.js";
import { resolveInNode } from "../../rollup-plugin/resolve.js";
import { serverCodeInBuild } from "../../rollup-plugin/server-only.js";
import type { Settings } from "../settings/schema.js";
import { warn } from "../terminal.js";
import { sortPackages } from "./packages.js";
import { finishStyles } from "./styles.js";

/** Vite's remarks on what we report better, and on the output folder, which it does not write to. */
export const SUPERSEDED = /didn't resolve at build time|externalized for browser compatibility|build\.outDir/;

/**
 * How modules are found and transformed. `prism dev` and every build start from this, so that what works in one works
 * in the other. `own` are the plugins of the one or the other.
 */
export function pipeline(settings: Settings, own: unknown[]): InlineConfig {
  return {
    root: settings.root,
    base: settings.relativeBasePath,
    configFile: false,
    appType: "custom",
    publicDir: false,
    // The command has read the files into process.env, where Vite looks too.
    envDir: false,
    envPrefix: PUBLIC_PREFIXES,
    resolve: { tsconfigPaths: true },
    ssr: { noExternal: ["prism-sfc"] },
    build: { assetsInlineLimit: 0 },
    // A worker is a build of its own, and as public as any other.
    worker: { plugins: () => [guardWorker()] },
    plugins: [
      settings.plugins,
      pathsInComponents(),
      sortPackages(settings),
      finishStyles(settings),
      own,
    ] as PluginOption[],
  };
}

function guardWorker(): Plugin {
  return {
    name: "prism:guard-worker",
    buildEnd(error) {
      if (!error) report(serverCodeInBuild(this as unknown as PluginContext, true), ({ message }) => warn(message));
    },
  };
}

/** Vite applies a tsconfig's `paths` to the files that it includes, and it includes no component. */
function pathsInComponents(): Plugin {
  return {
    name: "prism:paths-in-components",
    resolveId(specifier, importer = "") {
      const component = splitQuery(importer).path;
      if (!isComponentFile(component) || !isAbsolute(component) || specifier.startsWith("\0")) return null;
      const { path, query } = splitQuery(specifier);
      const file = resolveInNode(path, component);
      return file && this.resolve(file + query, importer);
    },
  };
}
