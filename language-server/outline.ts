import { Lexer, type Span } from "../core/tooling.js";

export interface Attribute extends Span {
  name: string;
  /** Without its quotes. */
  value?: Span;
}

/** A start tag. */
export interface Tag extends Span {
  name: string;
  attributes: Attribute[];
  /** The block's own tag is not in the template. */
  isInTemplate: boolean;
  /** Where an attribute could last be written. */
  attributesEnd: number;
}

/** The content of a block. */
export interface Block extends Span {
  tag: Tag;
}

/** TypeScript in the template. */
export interface Code extends Span {
  /** The attribute that it is the value of. None for `{…}`. */
  attribute?: string;
}

/**
 * Where the parts of a component are. The compiler reads what was written, so an unclosed quote takes the rest of the
 * file with it. This reads what the author is about to write, and lists what is missing.
 */
export interface Outline {
  template?: Block;
  script?: Block;
  style?: Block;
  tags: Tag[];
  code: Code[];
  /** In order. */
  missing: { at: number; text: string }[];
}

const BLOCK_START = /<!--[^]*?(?:-->|$)|<(template|script|style)(?=[\s/>]|$)/gi;
/** An author who indents the template starts only a block at the margin. */
const NEXT_BLOCK = /^<(?:template|script|style)[\s>]/gim;
const IN_TEMPLATE = /<!--[^]*?(?:-->|$)|\{|<\/template\s*>|<(?=\p{L})/giu;
const TAG_NAME = /[^\s/<>]*/y;
const ATTRIBUTE = /((?:\s|\/(?!>))*)([^\s/<>=]+|=)(\s*=\s*)?/y;
const UNQUOTED = /(?:[^\s<>/]|\/(?!>))*/y;
const TAG_END = /(\s*)(\/?>)?/y;
const AFTER_VALUE = /[\s<>]|\/>|$/y;
const UNCLOSED_VALUE_END = /(?<![=\s])>|\s*\/>|\s+[$@#.]?[\w-]+=["']|\r|\n|$/g;
const UNCLOSED_HOLE_END = /<\/|<[a-z]+[\s>]|\r|\n|$/g;
const NAMING_DIRECTIVES = /^#(?:ref|action|load|catch)$/i;

export function outlineOf(text: string): Outline {
  return new Reader(text).read();
}

export const contains = (span: Span | undefined, offset: number): boolean =>
  !!span && span.start <= offset && offset <= span.end;

export function valueOf(text: string, tag: Tag, name: string): string | undefined {
  const value = tag.attributes.find((attribute) => attribute.name.toLowerCase() === name)?.value;
  return value && text.slice(value.start, value.end);
}

/** Spaces in place of some spans. Lines and offsets stay as they are. */
export function blank(text: string, spans: Span[]): string {
  const units = text.split("");
  for (const { start, end } of spans) for (let at = start; at < end; at++) if (/\S/.test(units[at])) units[at] = " ";
  return units.join("");
}

class Reader {
  private readonly outline: Outline = { tags: [], code: [], missing: [] };
  private at = 0;

  constructor(private readonly text: string) {}

  read(): Outline {
    for (let found; (found = this.search(BLOCK_START));) {
      this.at = found.index + found[0].length;
      if (!found[1]) continue;
      const name = found[1].toLowerCase() as "template" | "script" | "style";
      const tag = this.readTag(found.index, false);
      const end = this.isSelfClosing(tag) ? tag.end : name === "template" ? this.readTemplate() : this.readRaw(name);
      this.outline[name] ??= { tag, start: tag.end, end };
    }
    return this.outline;
  }

  private search(pattern: RegExp, from = this.at): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.text);
  }

  private isSelfClosing({ end }: Tag): boolean {
    return this.text.startsWith("/>", end - 2);
  }

  private close(at: number, text: string): number {
    this.outline.missing.push({ at, text });
    return (this.at = at);
  }

  private readRaw(name: string): number {
    const endTag = this.search(new RegExp(`</${name}\\s*>`, "gi"));
    if (!endTag) return this.close(this.search(NEXT_BLOCK)?.index ?? this.text.length, `</${name}>`);
    // In a script, an end tag may stand in a string.
    const last = name === "script" ? this.search(/^<\/script\s*>/gim) : undefined;
    const isQuoted = /["'`][^\n]*$/.test(this.text.slice(Math.max(this.at, endTag.index - 200), endTag.index));
    this.at = (isQuoted && last ? last : endTag).index;
    return this.at;
  }

  private readTemplate(): number {
    let depth = 1;
    for (let found; (found = this.search(IN_TEMPLATE));) {
      const { 0: token, index } = found;
      this.at = index + token.length;
      if (token === "{") this.readHole();
      else if (token.startsWith("</") && --depth === 0) return index;
      else if (token === "<") {
        if (this.startsBlock(index)) return this.close(index, "</template>".repeat(depth));
        const tag = this.readTag(index, true);
        if (this.isSelfClosing(tag)) continue;
        if (/^template$/i.test(tag.name)) depth++;
        else if (/^(?:script|style)$/.test(tag.name)) this.readRaw(tag.name);
      }
    }
    return this.close(this.text.length, "</template>".repeat(depth));
  }

  /** Whether the template was left open, and this is the block after it. */
  private startsBlock(at: number): boolean {
    return /^<(?:script|style)[\s>]/i.test(this.text.slice(at, at + 8)) && !this.search(/<\/template\s*>/gi, at);
  }

  private readHole(): void {
    const start = this.at;
    const lexer = new Lexer(this.text, start - 1);
    const isPastEnd = (): boolean => this.text.startsWith("</", lexer.start);
    while (lexer.next() !== "end" && lexer.depth > 0 && !isPastEnd());
    if (lexer.depth === 0 && lexer.text === "}") {
      this.at = lexer.end;
      this.outline.code.push({ start, end: lexer.start });
      return;
    }
    // A bracket or a quote that is open inside may have hidden the brace.
    const limit = this.search(UNCLOSED_HOLE_END)!.index;
    const brace = unmatchedBrace(this.text.slice(start, limit));
    this.outline.code.push({ start, end: brace < 0 ? this.close(limit, "}") : (this.at = start + brace) });
  }

  private readTag(start: number, isInTemplate: boolean): Tag {
    const name = this.search(TAG_NAME, start + 1)![0];
    const attributes: Attribute[] = [];
    this.at = start + 1 + name.length;
    for (let found; (found = this.search(ATTRIBUTE)) && !found[2].startsWith("{");) {
      const [whole, gap, name, equals] = found;
      this.at += whole.length;
      const value = equals ? this.readValue() : undefined;
      attributes.push({ name, value, start: found.index + gap.length, end: this.at });
      if (value && isInTemplate && /^[$@#.]/.test(name) && !NAMING_DIRECTIVES.test(name))
        this.outline.code.push({ ...value, attribute: name });
    }
    const [ending, space, bracket] = this.search(TAG_END)!;
    const attributesEnd = this.at + space.length;
    if (bracket) this.at += ending.length;
    else this.close(this.at, isInTemplate ? " />" : ">");
    const tag = { name, attributes, isInTemplate, attributesEnd, start, end: this.at };
    this.outline.tags.push(tag);
    return tag;
  }

  private readValue(): Span {
    const quote = this.text[this.at];
    if (quote !== '"' && quote !== "'") return { start: this.at, end: (this.at += this.search(UNQUOTED)![0].length) };
    const start = this.at + 1;
    const end = this.text.indexOf(quote, start);
    // A quote with a word right after it opens some later value.
    if (end < 0 || !this.search(AFTER_VALUE, end + 1))
      return { start, end: this.close(this.search(UNCLOSED_VALUE_END, start)!.index, quote) };
    this.at = end + 1;
    return { start, end };
  }
}

function unmatchedBrace(code: string): number {
  let depth = 0;
  for (const { 0: brace, index } of code.matchAll(/[{}]/g)) if ((depth += brace === "{" ? 1 : -1) < 0) return index;
  return -1;
}
