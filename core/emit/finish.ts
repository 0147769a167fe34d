import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { transformSync } from "prism-sfc/internal/engines";
import type { Report } from "../diagnostics/diagnostic.js";
import { scriptSyntax } from "../diagnostics/parse.js";
import { countWhile } from "../diagnostics/reporter.js";
import type { SourceMap } from "../result.js";

const PLACEHOLDER = /\0(\d+)(?:-(\d+))?\0/g;
/** As JavaScript counts lines. */
const LINE_END = /\r\n?|[\n\u2028\u2029]/g;
/** Where a debugger may want to stop: at each word, and at the start of each line. */
const MAPPED_POINT = /^|[\p{ID_Continue}$]+/gmu;

/** Where a placeholder has gone in the generated code. `length` is that of the text which was copied for it. */
interface Piece {
  generated: number;
  original: number;
  length: number;
}

interface Expanded {
  code: string;
  pieces: Piece[];
}

interface Settings {
  file: string;
  source: string;
  sourceMap: boolean;
  keepTypes: boolean;
}

/** Turns an emitter's draft into JavaScript, with its map back to the file. */
export function finish(draft: string, settings: Settings, report: Report): { code: string; map?: SourceMap } {
  const { file, source, sourceMap, keepTypes } = settings;
  const typed = expand(draft, source);
  const mapWith = (segments: SourceMapSegment[][], names: string[] = []): SourceMap => ({
    version: 3,
    sources: [file],
    sourcesContent: [source],
    names,
    mappings: encode(toSource(segments, typed, source)),
  });
  if (keepTypes) return { code: typed.code, map: sourceMap ? mapWith(wordsOf(typed)) : undefined };

  const { code, map, errors } = transformSync("component.ts", typed.code, {
    sourcemap: sourceMap,
    sourceType: "module",
  });
  for (const { message, helpMessage, labels, severity } of errors) {
    if (severity !== "Error") continue;
    const start = originOf(offsetOfByte(typed.code, labels[0]?.start ?? 0), 0, typed.pieces) ?? 0;
    report(scriptSyntax(message, helpMessage), { start, end: start });
  }
  return map ? { code, map: mapWith(decode(map.mappings), map.names) } : { code };
}

/** Unlike the parser, the transformer places its errors by the bytes of UTF-8. */
function offsetOfByte(code: string, byte: number): number {
  return new TextEncoder().encodeInto(code, new Uint8Array(byte)).read;
}

function expand(draft: string, source: string): Expanded {
  const pieces: Piece[] = [];
  let code = "";
  let copied = 0;
  for (let match = PLACEHOLDER.exec(draft); match; match = PLACEHOLDER.exec(draft)) {
    const original = Number(match[1]);
    const text = match[2] ? source.slice(original, Number(match[2])) : "";
    code += draft.slice(copied, match.index);
    pieces.push({ generated: code.length, original, length: text.length });
    code += text;
    copied = PLACEHOLDER.lastIndex;
  }
  return { code: code + draft.slice(copied), pieces };
}

/** Where in the file some generated code comes from. What follows a piece on its line is taken to belong to it. */
function originOf(offset: number, lineStart: number, pieces: Piece[]): number | undefined {
  const piece = pieces[countWhile(pieces, ({ generated }) => generated <= offset) - 1];
  if (!piece || piece.generated + piece.length < lineStart) return undefined;
  return piece.original + Math.max(0, Math.min(offset - piece.generated, piece.length - 1));
}

/** Makes segments that lead to the expanded code lead on to the file. */
function toSource(rows: SourceMapSegment[][], { code, pieces }: Expanded, source: string): SourceMapSegment[][] {
  const inCode = lineStarts(code, LINE_END);
  const inSource = lineStarts(source, /\n/g);
  // Most lines hold nothing of the file, and need no search.
  const hasOrigin = inCode.map(
    (start, line) => originOf((inCode[line + 1] ?? Infinity) - 1, start, pieces) !== undefined,
  );
  const leadsOn = (segment: SourceMapSegment): boolean => {
    if (segment.length === 1 || !hasOrigin[segment[2]]) return false;
    const lineStart = inCode[segment[2]];
    const offset = originOf(lineStart + segment[3], lineStart, pieces);
    if (offset === undefined) return false;
    segment[2] = countWhile(inSource, (start) => start <= offset) - 1;
    segment[3] = offset - inSource[segment[2]];
    return true;
  };
  return rows.map((row) => row.filter(leadsOn));
}

/** The segments of code that is left as it is. */
function wordsOf({ code }: Expanded): SourceMapSegment[][] {
  return code
    .split(LINE_END)
    .map((text, line) =>
      Array.from(text.matchAll(MAPPED_POINT), ({ index }): SourceMapSegment => [index, 0, line, index]),
    );
}

function lineStarts(text: string, lineEnd: RegExp): number[] {
  const starts = [0];
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}
