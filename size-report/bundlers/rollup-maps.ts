// Only a source map can tell whose bytes are whose after minifying. An output that has none gets a hidden one, which
// changes neither its code nor its hashes, and loses it again before anything is written.
import { dirname, resolve } from "node:path";
import type { NormalizedOutputOptions, OutputAsset, OutputBundle, OutputChunk, OutputOptions } from "rollup";
import type { OutputFile } from "../model.js";

interface Request {
  isBorrowed: boolean;
  /** The file behind each source that the project's `sourcemapPathTransform` renamed. */
  renamed: Map<string, string>;
}

type RawMap = { mappings: string; sources: string[] };

// By the output's `sourcemapPathTransform`: of the options that we set, only a function keeps its identity.
const requests = new WeakMap<object, Request>();

const INLINE_MAP = /# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]+)\s*(?:\*\/)?\s*$/;

export const outputFolder = ({ dir, file }: NormalizedOutputOptions): string => resolve(dir ?? dirname(file ?? "."));

export function requestMaps(output: OutputOptions): OutputOptions {
  const request: Request = { isBorrowed: !output.sourcemap, renamed: new Map() };
  const sourcemapPathTransform = (source: string, mapFile: string): string => {
    const name = output.sourcemapPathTransform?.(source, mapFile) ?? source;
    if (name !== source) request.renamed.set(name, resolve(dirname(mapFile), source));
    return name;
  };
  requests.set(sourcemapPathTransform, request);
  return { ...output, sourcemap: output.sourcemap || "hidden", sourcemapPathTransform };
}

/** Each file's map, by the file's name. Maps that the project did not ask for leave the bundle. */
export function takeMaps(output: NormalizedOutputOptions, bundle: OutputBundle): Map<string, OutputFile["map"]> {
  const request = output.sourcemapPathTransform && requests.get(output.sourcemapPathTransform);
  const maps = new Map<string, OutputFile["map"]>();

  for (const file of Object.values(bundle)) {
    const mapName = (file.type === "chunk" && file.sourcemapFileName) || `${file.fileName}.map`;
    const map = mapOf(file, bundle[mapName] as OutputAsset | undefined);
    if (!map) continue;
    const locate = (source: string): string => {
      return request?.renamed.get(source) ?? resolve(outputFolder(output), dirname(file.fileName), source);
    };
    maps.set(file.fileName, { mappings: map.mappings, sources: map.sources.map(locate) });
    if (!request?.isBorrowed) continue;
    delete bundle[mapName];
    if (file.type === "chunk") Object.assign(file, { map: null, sourcemapFileName: null });
  }
  return maps;
}

function mapOf(file: OutputAsset | OutputChunk, sibling: OutputAsset | undefined): RawMap | undefined {
  if (file.type === "chunk") return file.map ?? undefined;
  if (!file.fileName.endsWith(".css")) return undefined;
  if (sibling) return JSON.parse(Buffer.from(sibling.source).toString());
  const inline = INLINE_MAP.exec(Buffer.from(file.source).toString())?.[1];
  return inline && JSON.parse(Buffer.from(inline, "base64").toString());
}
