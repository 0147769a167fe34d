import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { CompileResult } from "../core/tooling.js";

/**
 * Maps the lines that the compiler made up to the start of the file. A minifier joins lines, and unmapped code would
 * then pass for the end of the module before it, in a stack trace and in a size report. This is for bundlers only:
 * under jest it would count generated code towards coverage.
 */
export function mapEveryLine(result: CompileResult): CompileResult {
  if (!result.map) return result;
  const mapped = decode(result.map.mappings);
  const lines = result.code.split("\n").map((_, index): SourceMapSegment[] => {
    const segments = mapped[index] ?? [];
    const [column, source = 0, originalLine = 0, originalColumn = 0] = segments[0] ?? [];
    return column === 0 ? segments : [[0, source, originalLine, originalColumn], ...segments];
  });
  return { ...result, map: { ...result.map, mappings: encode(lines) } };
}
