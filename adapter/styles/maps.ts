import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import remapping from "@jridgewell/remapping";
import { decode } from "@jridgewell/sourcemap-codec";
import MagicString from "magic-string";
import { localUrlsIn, locate, type Position, type Preprocessed, type SourceMap } from "../../core/tooling.js";
import { isFile } from "../files.js";
import { posixRelative } from "../folders.js";
import { encodePath, splitUrl } from "../urls.js";

/** Sass and PostCSS name their sources by URL. */
export function withPaths(map: { sources: string[]; sourcesContent?: string[]; mappings: string }): SourceMap {
  const sources = map.sources.map((source) => (source.startsWith("file:") ? fileURLToPath(source) : source));
  return { version: 3, sources, sourcesContent: map.sourcesContent ?? [], names: [], mappings: map.mappings };
}

/** The map from `later`'s output to `earlier`'s sources, where `file` is what `later` calls the text between them. */
export function chain(later: SourceMap, file: string, earlier: SourceMap | undefined): SourceMap {
  if (!earlier) return later;
  return { ...remapping(later, (source, { depth }) => (depth === 1 && source === file ? earlier : null)) } as SourceMap;
}

/** Gives a function from a position in a map's output to the one that it was made from. */
export function tracer(map: SourceMap): (position: Position) => (Position & { file: string }) | undefined {
  const mappings = decode(map.mappings);
  return ({ line, column }) => {
    const segment = mappings[line]?.findLast(([start]) => start <= column) ?? mappings[line]?.[0];
    if (!segment || segment.length === 1) return undefined;
    return { file: map.sources[segment[1]], line: segment[2], column: segment[3] };
  };
}

/** Makes the URLs that other files brought with them relative to `file`. */
export function rebaseUrls(result: Preprocessed, file: string): Preprocessed {
  const { code, map } = result;
  if (!map || map.sources.every((source) => source === file)) return result;
  const trace = tracer(map);
  const text = new MagicString(code);
  for (const { url, start, end } of localUrlsIn(code)) {
    const { line, column } = locate(code, start);
    const origin = trace({ line: line - 1, column: column - 1 })?.file ?? file;
    const { path, suffix } = splitUrl(url);
    const target = resolve(dirname(origin), path);
    // A mixin may have been given the URL by the component.
    const isComponents = !origin.endsWith(".css") && isFile(resolve(dirname(file), path));
    if (origin === file || isComponents || !isFile(target)) continue;
    text.update(start, end, `url(${JSON.stringify(`./${encodePath(posixRelative(dirname(file), target))}${suffix}`)})`);
  }
  if (!text.hasChanged()) return result;
  const moved = remapping([text.generateMap({ hires: "boundary" }).toString(), map], () => null);
  return { ...result, code: text.toString(), map: { ...moved } as SourceMap };
}
