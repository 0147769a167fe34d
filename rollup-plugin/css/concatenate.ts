import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../../core/tooling.js";
import type { Stylesheet } from "./stylesheet.js";

/** Joins stylesheets in order. */
export function concatenate(sheets: Stylesheet[]): { code: string; map: SourceMap } {
  const lines: SourceMapSegment[][] = [];
  const sources: string[] = [];
  const sourcesContent: string[] = [];
  for (const { code, map } of sheets) {
    const mapped = decode(map.mappings);
    code.split("\n").forEach((_, index) => lines.push(shiftSources(mapped[index] ?? [], sources.length)));
    sources.push(...map.sources);
    sourcesContent.push(...map.sourcesContent);
  }
  return {
    code: sheets.map(({ code }) => code).join("\n"),
    map: { version: 3, sources, sourcesContent, names: [], mappings: encode(lines) },
  };
}

function shiftSources(segments: SourceMapSegment[], offset: number): SourceMapSegment[] {
  return segments.map((part) => (part.length === 1 ? part : [part[0], part[1] + offset, part[2], part[3]]));
}
