import { lastIndexUpTo, Lines } from "./lines.js";

/** The files that CSS comes from, laid end to end, so that one number is a place in any of them. */
export class Origins {
  readonly files: string[] = [];
  readonly texts: string[] = [];
  private readonly starts: number[] = [];
  private readonly lines: Lines[] = [];
  private end = 0;

  /** The places in this first file are its offsets. */
  constructor(file: string, text: string) {
    this.add(file, text);
  }

  /** Gives the file's index. */
  add(file: string, text: string): number {
    if (this.files.includes(file)) return this.files.indexOf(file);
    this.texts.push(text);
    this.lines.push(new Lines(text));
    this.starts.push(this.end);
    this.end += text.length + 1;
    return this.files.push(file) - 1;
  }

  placeOf(index: number, line = 0, column = 0): number {
    return this.starts[index] + Math.min(this.lines[index].offsetOf(line, column), this.texts[index].length);
  }

  positionOf(place: number): [index: number, line: number, column: number] {
    const index = lastIndexUpTo(this.starts, place);
    return [index, ...this.lines[index].positionOf(place - this.starts[index])];
  }
}
