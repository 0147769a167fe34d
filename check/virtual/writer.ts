import type { Span } from "../../core/tooling.js";

/** A stretch of generated text, and the part of the component that its errors belong to. */
interface Segment {
  /** Where it starts in the generated text. */
  offset: number;
  /** None where errors are dropped, because the same code is checked in another place. */
  origin?: Span;
  /** It is the origin's own text, so offsets correspond one to one. */
  isCopy: boolean;
}

/** Generated text that an editor takes for a part of the component. */
export interface Link {
  generated: Span;
  source: Span;
  /** A copy is the author's code. The others are one name, which an attribute spells in kebab case. */
  kind: "copy" | "name" | "attribute";
}

/** Replaces a span, which may be empty, while copying. */
export interface Edit extends Span {
  write?(): void;
}

const isIdentifier = (name: string): boolean => /^#?[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);

export const access = (name: string): string => (isIdentifier(name) ? `.${name}` : `[${JSON.stringify(name)}]`);

/** Builds TypeScript out of a component's text, and remembers where each part came from. */
export class Writer {
  text = "";
  readonly links: Link[] = [];
  private readonly segments: Segment[] = [];
  private isSilent = false;

  constructor(
    readonly source: string,
    private anchor: Span,
  ) {}

  /** Generated text. Its errors are shown at `anchor`. */
  write(text: string, anchor = this.anchor): void {
    this.add(text, anchor, false);
  }

  /** Like `write`, for a name that the author wrote at `source`, outside the code that is copied. */
  mention(name: string, source: Span, anchor = this.anchor, kind: Link["kind"] = "name"): void {
    this.link(name, source, kind);
    this.write(name, anchor);
  }

  /** Where a name last stands in a span. Nowhere, if it is spelt otherwise there. */
  find(name: string, { start, end }: Span): Span | undefined {
    const index = this.source.slice(start, end).lastIndexOf(name);
    return index < 0 ? undefined : { start: start + index, end: start + index + name.length };
  }

  /** Declares the property of a name that is somewhere in `within`. */
  key(name: string, within: Span, anchor = this.anchor): void {
    const source = name[0] !== "#" && isIdentifier(name) && this.find(name, within);
    if (source) this.mention(name, source, anchor);
    else this.write(JSON.stringify(name), anchor);
  }

  /** Reads the property of a name that is somewhere in `within`. */
  access(name: string, within: Span, anchor = this.anchor): void {
    const source = isIdentifier(name) && this.find(name, within);
    if (!source) return this.write(access(name), anchor);
    this.write(".", anchor);
    this.mention(name, source, anchor);
  }

  copy({ start, end }: Span, edits: Edit[] = []): void {
    let at = start;
    for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      this.add(this.source.slice(at, edit.start), { start: at, end: edit.start }, true);
      edit.write?.();
      at = Math.max(at, edit.end);
    }
    this.add(this.source.slice(at, end), { start: at, end }, true);
  }

  /** Errors in the text that `action` generates are shown at `anchor`. */
  at(anchor: Span, action: () => void): void {
    const previous = this.anchor;
    this.anchor = anchor;
    action();
    this.anchor = previous;
  }

  silently(action: () => void): void {
    const previous = this.isSilent;
    this.isSilent = true;
    action();
    this.isSilent = previous;
  }

  /** The place in the component of a span of the generated text. */
  originOf({ start, end }: Span): (Span & { isCopy: boolean }) | undefined {
    const first = this.characterAt(start);
    const last = this.characterAt(Math.max(start, end - 1));
    return first && { ...first, end: Math.max(first.end, last?.end ?? 0) };
  }

  private characterAt(offset: number): (Span & { isCopy: boolean }) | undefined {
    const segment = this.segments.findLast((candidate) => candidate.offset <= offset);
    if (!segment?.origin) return undefined;
    const { origin, isCopy } = segment;
    const start = isCopy ? origin.start + offset - segment.offset : origin.start;
    return { start, end: isCopy ? start + 1 : origin.end, isCopy };
  }

  private link(text: string, { start, end }: Span, kind: Link["kind"]): void {
    const { length } = this.text;
    this.links.push({ generated: { start: length, end: length + text.length }, source: { start, end }, kind });
  }

  private add(text: string, origin: Span, isCopy: boolean): void {
    if (!text) return;
    if (isCopy && !this.isSilent) this.link(text, origin, "copy");
    this.segments.push({ offset: this.text.length, origin: this.isSilent ? undefined : origin, isCopy });
    this.text += text;
  }
}
