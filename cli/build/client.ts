import { readFileSync, realpathSync } from "node:fs";
import type { OutputBundle, Plugin } from "rollup";
import { decodeText } from "../../adapter/files.js";
import prism from "../../rollup-plugin/index.js";
import type { Assets } from "../../runtime/server/pages/index.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import { assetNames, bundle, jsonPlugin, packagePlugins, toFiles, virtualModule } from "./bundle.js";
import { entryCode, findSharedComponents } from "./entry.js";
import { formatOutput, productionMode } from "./format.js";
import { globalScripts } from "./global-scripts.js";
import type { Files } from "./output.js";
import type { Sources } from "./sources.js";

const ENTRY = "prism:entry";

const browserPlugins = (settings: Settings): Plugin[] => [
  jsonPlugin(),
  productionMode(),
  ...packagePlugins(settings, "browser"),
  formatOutput(settings),
];

export interface AppBundle {
  /** By their names in outputPath. */
  files: Files;
  assets: Assets;
  /** The components that answer requests: pages, and those with `@RenderFromEndpoint`. */
  routed: string[];
}

const mayBePage = (file: string): boolean => /@Page\b/.test(decodeText(readFileSync(file)));

export async function bundleApp(settings: Settings, sources: Sources, extra: Plugin[] = []): Promise<AppBundle> {
  // With one page there is nothing to put off, and a chunk would only cost a request.
  const lazyPages = settings.lazyPages && sources.components.filter(mayBePage).length > 1;
  const components = prism({ ...compilerOptions(settings), pages: settings.projectPath, lazyPages, assetsFile: false });
  const scripts = new Set(sources.scripts.map((file) => realpathSync(file)));
  const entry = virtualModule(ENTRY, async (context) =>
    entryCode(sources, await findSharedComponents(context, sources.components)),
  );

  const names = settings.versioning ? "[name].[hash].js" : "[name].js";
  const output = await bundle(
    {
      input: { bundle: ENTRY },
      preserveEntrySignatures: false,
      plugins: [entry, components, globalScripts((id) => scripts.has(id)), browserPlugins(settings), extra],
    },
    {
      dir: settings.outputPath,
      entryFileNames: names,
      chunkFileNames: names,
      assetFileNames: assetNames(settings),
      // A helper that two pages share is not worth a request of its own.
      experimentalMinChunkSize: 2000,
    },
  );
  const byName: OutputBundle = Object.fromEntries(output.map((file) => [file.fileName, file]));
  const routed = new Set(components.api.components().flatMap(({ file, routing }) => (routing ? file : [])));
  return {
    files: toFiles(output),
    assets: components.api.assets(byName)!,
    routed: sources.components.filter((file) => routed.has(realpathSync(file))),
  };
}

/** One script that works as a classic script and as a module, and its styles. */
export async function bundleComponent(settings: Settings, file: string, extra: Plugin[] = []): Promise<Files> {
  const entry = virtualModule(ENTRY, () => `import ${JSON.stringify(file)};`);
  const output = await bundle(
    {
      input: { component: ENTRY },
      plugins: [entry, prism(compilerOptions(settings)), browserPlugins(settings), extra],
    },
    {
      dir: settings.outputPath,
      format: "iife",
      inlineDynamicImports: true,
      assetFileNames: assetNames({ ...settings, versioning: false }),
    },
  );
  return toFiles(output);
}
