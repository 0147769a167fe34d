import { decode } from "@jridgewell/sourcemap-codec";
import { addTo, sum } from "./measure.js";
import type { OutputFile } from "./model.js";

/** Bytes by source path. What is missing from the file's size is the bundler's. */
type Shares = Map<string, number>;

export function attribute({ content, map, modules }: OutputFile): { shares: Shares; estimated: boolean } {
  const mapped = map && followMap(Buffer.from(content).toString(), map);
  if (mapped?.size) return { shares: mapped, estimated: false };
  const shares = apportion(Buffer.byteLength(content), modules);
  return { shares, estimated: shares.size > 0 };
}

/** A segment owns the text up to the next one. Its columns count UTF-16 units, not bytes. */
function followMap(code: string, { mappings, sources }: NonNullable<OutputFile["map"]>): Shares | undefined {
  const shares: Shares = new Map();
  const lines = code.split(/(?<=\n)/);
  const segmentsByLine = decode(mappings);
  // A plugin has changed the code and left the map as it was.
  const isStale = segmentsByLine.some((segments, index) => (segments.at(-1)?.[0] ?? 0) > (lines[index]?.length ?? 0));
  if (isStale) return undefined;
  lines.forEach((line, lineIndex) => {
    const segments = segmentsByLine[lineIndex] ?? [];
    segments.forEach((segment, index) => {
      const source = segment.length > 1 && sources[segment[1]!];
      if (source) addTo(shares, source, Buffer.byteLength(line.slice(segment[0], segments[index + 1]?.[0])));
    });
  });
  return shares;
}

/** Never more than a module's own size: in a file that has grown, the rest is the bundler's. */
function apportion(bytes: number, modules: OutputFile["modules"]): Shares {
  const shares: Shares = new Map();
  const scale = Math.min(1, bytes / (sum(modules, ([, size]) => size) || 1));
  for (const [path, size] of modules) if (path) addTo(shares, path, Math.floor(size * scale));
  return shares;
}
