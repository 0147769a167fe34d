import remapping from "@jridgewell/remapping";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { transformSync } from "oxc-transform";
import type { Report } from "../diagnostics/diagnostic.js";
import { scriptSyntax } from "../diagnostics/parse.js";
import { createLocator } from "../diagnostics/reporter.js";
import type { SourceMap } from "../result.js";

const PLACEHOLDER = /\0(\d+)(?:-(\d+))?\0/g;
/** Where a debugger may want to stop: at each word, and at the start of each line. */
const MAPPED_POINT = /^|[\p{ID_Continue}$]+/gmu;

/** An offset in the generated code, and the one in the file that it comes from. */
type Point = [generated: number, original: number];

interface Settings {
  file: string;
  source: string;
  sourceMap: boolean;
  keepTypes: boolean;
}

/** Turns an emitter's draft into JavaScript, with its map back to the file. */
export function finish(draft: string, settings: Settings, report: Report): { code: string; map?: SourceMap } {
  const { file, source, sourceMap, keepTypes } = settings;
  const typed = expand(draft, source, sourceMap);
  const toSource = sourceMap ? segmentsOf(typed.code, typed.points, source) : undefined;
  const mapWith = (mappings: string, names: string[] = []): SourceMap => ({
    version: 3,
    sources: [file],
    sourcesContent: [source],
    names,
    mappings,
  });
  if (keepTypes) return { code: typed.code, map: toSource && mapWith(encode(toSource)) };

  const { code, map, errors } = transformSync("component.ts", typed.code, {
    sourcemap: sourceMap,
    sourceType: "module",
  });
  for (const { message, helpMessage, labels, severity } of errors) {
    if (severity !== "Error") continue;
    const start =
      expand(draft, source, true).points.findLast(([generated]) => generated <= (labels[0]?.start ?? 0))?.[1] ?? 0;
    report(scriptSyntax(message, helpMessage), { start, end: start });
  }
  if (!map || !toSource) return { code };
  const { mappings, names } = remapping(
    [
      { ...map, version: 3 },
      { version: 3, sources: ["file"], names: [], mappings: toSource },
    ],
    () => null,
  );
  return { code, map: mapWith(mappings as string, names) };
}

function expand(draft: string, source: string, isMapped: boolean): { code: string; points: Point[] } {
  const points: Point[] = [];
  let growth = 0;
  const code = draft.replace(PLACEHOLDER, (placeholder, start: string, end: string | undefined, at: number) => {
    const text = end ? source.slice(+start, +end) : "";
    if (isMapped)
      for (const { index } of text.matchAll(MAPPED_POINT)) points.push([at + growth + index, +start + index]);
    growth += text.length - placeholder.length;
    return text;
  });
  return { code, points };
}

function segmentsOf(code: string, points: Point[], source: string): SourceMapSegment[][] {
  const [inCode, inSource] = [createLocator(code), createLocator(source)];
  const rows: SourceMapSegment[][] = code.split("\n").map(() => []);
  for (const [generated, original] of points) {
    const [to, from] = [inCode(generated), inSource(original)];
    const row = rows[to.line - 1];
    if (row.at(-1)?.[0] === to.column - 1) row.pop();
    row.push([to.column - 1, 0, from.line - 1, from.column - 1]);
  }
  return rows;
}
