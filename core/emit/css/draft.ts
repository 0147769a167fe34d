import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../../result.js";
import { lastIndexUpTo, Lines } from "./lines.js";

/** The CSS that goes to lightningcss, in pieces that each know their place in the `.prism` file. */
export class Draft {
  text = "";
  private readonly starts: number[] = [];
  private readonly origins: number[] = [];

  write(text: string, origin: number): void {
    this.starts.push(this.text.length);
    this.origins.push(origin);
    this.text += text;
  }

  append(other: Draft): void {
    other.starts.forEach((start, index) => {
      this.write(other.text.slice(start, other.starts[index + 1]), other.origins[index]);
    });
  }

  originOf(offset: number): number {
    return this.origins[lastIndexUpTo(this.starts, offset)];
  }

  /** Carries mappings that lead to this draft on to the `.prism` file. */
  sourceMap(mappings: string, file: string, source: string): SourceMap {
    const draftLines = Lines.ofCss(this.text);
    const sourceLines = new Lines(source);
    const trace = (segment: SourceMapSegment): SourceMapSegment => {
      if (segment.length === 1) return segment;
      return [segment[0], 0, ...sourceLines.positionOf(this.originOf(draftLines.offsetOf(segment[2], segment[3])))];
    };
    const traced = encode(decode(mappings).map((line) => line.map(trace)));
    return { version: 3, sources: [file], sourcesContent: [source], names: [], mappings: traced };
  }
}
