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

type Bundling = { output?: OutputOptions | OutputOptions[] };

export interface ViteConfig {
  build?: { sourcemap?: unknown; rollupOptions?: Bundling; rolldownOptions?: Bundling };
  environments?: Record<string, ViteConfig>;
}

type RawMap = { mappings: string; sources: (string | null)[] };

// By the output's `sourcemapPathTransform`: of the options that we set, only a function keeps its identity.
const requests = new WeakMap<object, Request>();

const INLINE_MAP = /# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,([\w+/=]+)\s*(?:\*\/)?\s*$/;

export const outputFolder = ({ dir, file }: NormalizedOutputOptions): string => resolve(dir ?? dirname(file ?? "."));

export function requestMaps(output: OutputOptions, isBorrowed: boolean): OutputOptions {
  const request: Request = { isBorrowed, renamed: new Map() };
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
    const sources = map.sources.map((source) => (source ? locate(source) : undefined));
    maps.set(file.fileName, { mappings: map.mappings, sources });
    // A copied file that points to its map brought that map along.
    if (!request?.isBorrowed || (file.type === "asset" && textOf(file).includes("# sourceMappingURL="))) continue;
    delete bundle[mapName];
    if (file.type === "chunk") Object.assign(file, { map: null, sourcemapFileName: null });
  }
  return maps;
}

function mapOf(file: OutputAsset | OutputChunk, sibling: OutputAsset | undefined): RawMap | undefined {
  if (file.type === "chunk") return file.map ?? undefined;
  // Vite emits a worker's script as an asset.
  if (!/\.(css|[cm]?js)$/.test(file.fileName)) return undefined;
  const text = sibling ? textOf(sibling) : Buffer.from(INLINE_MAP.exec(textOf(file))?.[1] ?? "", "base64").toString();
  try {
    const map = JSON.parse(text);
    return typeof map.mappings === "string" && Array.isArray(map.sources) ? map : undefined;
  } catch {
    return undefined;
  }
}

const textOf = ({ source }: OutputAsset): string => Buffer.from(source).toString();

/** Whether a Vite configuration asks for source maps, in any of the places where it can. */
export function asksForMaps({ build = {}, environments = {} }: ViteConfig): boolean {
  const outputs = [build.rollupOptions?.output, build.rolldownOptions?.output].flat();
  return [build, ...outputs].some((each) => each?.sourcemap) || Object.values(environments).some(asksForMaps);
}
