import { readFileSync, realpathSync } from "node:fs";
import { normalize } from "node:path";
import { decodeText } from "../../adapter/files.js";
import type { Sealing } from "../../adapter/sealed/app.js";
import prism, { type PrismApi } from "../../rollup-plugin/index.js";
import { createPlugin } from "../../rollup-plugin/plugin.js";
import type { Assets } from "../../runtime/server/pages/index.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import { bundle, HASHED_ASSET, isChunkStyles, toFiles, virtualModule } from "./bundle.js";
import { mainChunk } from "./chunks.js";
import { entryCode, findSharedComponents, importAll } from "./entry.js";
import { formatScripts } from "./format.js";
import { globalScripts } from "./global-scripts.js";
import { lazyStyles } from "./lazy-styles.js";
import type { Files } from "./output.js";
import { appOptions, type Sources } from "./sources.js";

const ENTRY = "prism:entry";
const ASSET_LIST = "prism-assets.json";

export interface AppBundle {
  /** By their names in outputPath. */
  files: Files;
  assets: Assets;
  components: ReturnType<PrismApi["components"]>;
  /** For a back end that no bundler builds. */
  sealing: Sealing;
}

const mayBePage = (file: string): boolean => /@Page\b/.test(decodeText(readFileSync(file)));

export async function bundleApp(settings: Settings, sources: Sources, extra: object[] = []): Promise<AppBundle> {
  // With one page there is nothing to put off, and a chunk would only cost a request.
  const lazyPages = settings.lazyPages && sources.components.filter(mayBePage).length > 1;
  const { plugin: components, sealing } = createPlugin({
    ...compilerOptions(settings),
    ...appOptions(settings, sources),
    lazyPages,
    assetsFile: ASSET_LIST,
  });
  const scripts = new Set(sources.scripts.map((file) => realpathSync(file)));
  const entry = virtualModule(ENTRY, async (context) =>
    entryCode(sources, await findSharedComponents(context, sources.components, sealing())),
  );

  const names = settings.versioning ? "[name].[hash].js" : "[name].js";
  // With no router, the pages of a sealed app have no script in common.
  const codeSplitting =
    settings.sealed && !settings.clientSideRouting ? undefined : mainChunk("bundle", !!settings.sealed);
  const output = await bundle(settings, {
    side: "client",
    input: { bundle: ENTRY },
    plugins: [
      entry,
      lazyStyles(),
      components,
      globalScripts((id) => scripts.has(normalize(id))),
      formatScripts(settings),
      extra,
    ],
    output: { entryFileNames: names, chunkFileNames: names, codeSplitting },
  });
  const files = toFiles(output);
  const assets = JSON.parse(Buffer.from(files.get(ASSET_LIST)!).toString());
  files.delete(ASSET_LIST);
  return { files, assets, components: components.api.components(), sealing: sealing() };
}

/** One script that works as a classic script and as a module, and its styles. */
export async function bundleComponent(settings: Settings, file: string, extra: object[] = []): Promise<Files> {
  const entry = virtualModule(ENTRY, () => importAll([file]));
  const output = await bundle(settings, {
    side: "client",
    input: { component: ENTRY },
    plugins: [entry, prism(compilerOptions(settings)), formatScripts(settings), extra],
    output: {
      format: "iife",
      entryFileNames: "component.js",
      assetFileNames: (asset) => (isChunkStyles(asset) ? "component.css" : HASHED_ASSET),
    },
    // It may be put anywhere, so it finds its images from its own address.
    config: { base: "./", build: { cssCodeSplit: false } },
  });
  return toFiles(output);
}
