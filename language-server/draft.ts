import type { Span } from "../core/tooling.js";
import { blank } from "./outline.js";

/** A document's text as the compiler is given it, with a way back to the document's own offsets. */
export class Draft {
  text = "";
  /** The lines that did not parse, counted from 1. No change adds or removes a line. */
  readonly brokenLines = new Set<number>();
  /** The document's offset for each of the draft's, and for its end. What was inserted has no width there. */
  private readonly origins: number[] = [];

  /** Drops a byte-order mark and carriage returns, as the compiler would. */
  constructor(document: string) {
    const start = /^\ufeff*/.exec(document)![0].length;
    this.text = document.slice(start).replace(/\r\n?/g, "\n");
    for (let at = start; at <= document.length; at += document.startsWith("\r\n", at) ? 2 : 1) this.origins.push(at);
  }

  insert(at: number, text: string): void {
    this.text = this.text.slice(0, at) + text + this.text.slice(at);
    this.origins.splice(at, 0, ...Array<number>(text.length).fill(this.origins[at]));
    this.noteLines({ start: at, end: at });
  }

  blank(span: Span): void {
    this.text = blank(this.text, [span]);
    this.noteLines(span);
  }

  toDocument({ start, end }: Span): Span {
    return { start: this.origins[start], end: this.origins[end] };
  }

  /** A span cut into pieces, each of which is either the document's text unchanged, or is not. */
  *pieces({ start, end }: Span): Generator<Span> {
    const widthAt = (at: number): number => this.origins[at + 1] - this.origins[at];
    for (let from = start, to = start + 1; to <= end; to++) {
      if (to < end && widthAt(to) === widthAt(from) && widthAt(from) < 2) continue;
      yield { start: from, end: to };
      from = to;
    }
  }

  noteLines({ start, end }: Span): void {
    const lineAt = (at: number): number => this.text.slice(0, at).split("\n").length;
    for (let line = lineAt(start), last = lineAt(end); line <= last; line++) this.brokenLines.add(line);
  }
}
