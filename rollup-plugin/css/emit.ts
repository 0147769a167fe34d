import { basename, dirname, posix, relative, resolve, sep } from "node:path";
import remapping from "@jridgewell/remapping";
import type { NormalizedOutputOptions, OutputAsset, OutputBundle, PluginContext, RenderedChunk } from "rollup";
import { encodePath } from "../../adapter/urls.js";
import { finishSheet } from "../../core/tooling.js";
import { emitAsset } from "../assets.js";
import { styledModulesOf } from "../empty-chunks.js";
import { metaOf } from "../meta.js";
import { concatenate } from "./concatenate.js";
import type { Stylesheet } from "./stylesheet.js";

export interface Output {
  context: PluginContext;
  options: NormalizedOutputOptions;
  /** Absent before `generateBundle`. The file is then emitted only to learn its name, and gets no source map. */
  bundle?: OutputBundle;
  minify: boolean;
}

/** Emits the CSS of a chunk's modules, in the order in which they run. Returns its file name, where there is any. */
export function emitChunkStyles(output: Output, chunk: RenderedChunk): string | undefined {
  const { context, options, minify } = output;
  const sheets = withLateModules(context, styledModulesOf(chunk)).flatMap(
    (id) => metaOf(context.getModuleInfo(id))?.stylesheet ?? [],
  );
  if (sheets.length === 0) return undefined;

  const name = `${chunk.name}.css`;
  const joined = concatenate(sheets);
  const urls = emitAssets(context, sheets, assetFolder(options, name, joined.code));
  const { code, map } = finishSheet(joined.code, { file: name, minify, isJoined: true, link: (url) => urls.get(url) });
  const fileName = context.getFileName(context.emitFile({ type: "asset", name, source: code }));
  if (!options.sourcemap || !output.bundle) return fileName;
  attachSourceMap(output, output.bundle, fileName, [JSON.stringify(map), JSON.stringify(joined.map)]);
  return fileName;
}

/** Puts what a module loads late before it, as the server's markup needs those styles at once. */
function withLateModules(context: PluginContext, ids: string[]): string[] {
  const lateOf = (id: string): string[] => metaOf(context.getModuleInfo(id))?.late ?? [];
  if (!ids.some((id) => lateOf(id).length > 0)) return ids;
  const seen = new Set<string>();
  const visit = (id: string): string[] => {
    if (seen.has(id)) return [];
    seen.add(id);
    return [...(context.getModuleInfo(id)?.importedIds ?? []).flatMap(visit), id];
  };
  // What the chunk imports anyway has its styles in place.
  ids.forEach(visit);
  return ids.flatMap((id) => [...lateOf(id).flatMap(visit), id]);
}

/** Gives each placeholder's URL, relative to `folder`. */
function emitAssets(context: PluginContext, sheets: Stylesheet[], folder: string): Map<string, string> {
  const assets = sheets.flatMap((sheet) => Object.entries(sheet.assets));
  const urlOf = (file: string): string => {
    return encodePath(posix.relative(folder, context.getFileName(emitAsset(context, file))));
  };
  return new Map(
    assets.map(([placeholder, { file, suffix }]) => [placeholder, urlOf(file) + suffix.replace(/["\\\n]/g, encodeURI)]),
  );
}

/** Rollup names an asset only once it has the content, but the URLs in that content need the folder. */
function assetFolder({ assetFileNames }: NormalizedOutputOptions, name: string, source: string): string {
  const asset = { type: "asset" as const, name, names: [name], originalFileName: null, originalFileNames: [], source };
  const pattern = typeof assetFileNames === "string" ? assetFileNames : assetFileNames(asset);
  return posix.dirname(pattern.replaceAll("[name]", name.slice(0, -".css".length)).replaceAll("[ext]", "css"));
}

function attachSourceMap({ context, options }: Output, bundle: OutputBundle, fileName: string, maps: string[]): void {
  const asset = bundle[fileName] as OutputAsset;
  // Chunks with the same CSS share a file.
  if (`${fileName}.map` in bundle || String(asset.source).includes("\n/*# sourceMappingURL=")) return;

  const mapFile = resolve(options.dir ?? dirname(options.file ?? "."), `${fileName}.map`);
  const map = remapping(maps, () => null, options.sourcemapExcludeSources);
  map.file = basename(fileName);
  map.sources = map.sources.map((source) => {
    const path = relative(dirname(mapFile), source!).replaceAll(sep, "/");
    return options.sourcemapPathTransform?.(path, mapFile) ?? path;
  });

  const isInline = options.sourcemap === "inline";
  if (!isInline) context.emitFile({ type: "asset", fileName: `${fileName}.map`, source: map.toString() });
  const url = isInline
    ? `data:application/json;base64,${Buffer.from(map.toString()).toString("base64")}`
    : encodePath(`${map.file}.map`);
  if (options.sourcemap !== "hidden") asset.source += `\n/*# sourceMappingURL=${url} */`;
}
