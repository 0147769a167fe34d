import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceMap } from "../../result.js";
import { lastIndexUpTo, Lines } from "./lines.js";
import type { Origins } from "./origins.js";

/** CSS in pieces that each know their place among the `Origins`. */
export class Draft {
  text = "";
  private readonly starts: number[] = [];
  private readonly origins: number[] = [];

  write(text: string, origin: number): void {
    this.starts.push(this.text.length);
    this.origins.push(origin);
    this.text += text;
  }

  /** Adds text that has no place of its own. */
  extend(text: string): void {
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

  sourceMap(origins: Origins): SourceMap {
    const lines = new Lines(this.text);
    const mappings: SourceMapSegment[][] = [];
    this.starts.forEach((start, index) => {
      const [line, column] = lines.positionOf(start);
      while (mappings.length <= line) mappings.push([]);
      mappings[line].push([column, ...origins.positionOf(this.origins[index])]);
    });
    const { files, texts } = origins;
    return { version: 3, sources: files, sourcesContent: texts, names: [], mappings: encode(mappings) };
  }
}
