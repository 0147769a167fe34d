import * as problems from "../diagnostics/parse.js";
import type { Element, Namespace, Span } from "./ast.js";
import { MAX_DEPTH } from "./depth.js";
import type { Input } from "./expression.js";
import { BLOCK_TAG, blockTag, BRACED } from "./habits.js";
import { impliedEnds, voidElements } from "./html.js";
import { Lexer } from "./lexer.js";
import * as names from "./names.js";
import { findEndTag, readStartTag, readTagName, skip, skipComment, type StartTag } from "./tag.js";

/** The template as it was written: nested, but with directives, expressions and whitespace still to be read. */
export type RawNode = RawElement | (Span & { kind: "text" | "literal" | "hole" });

export interface RawElement extends Span {
  /** A fragment is a `<template>` that leaves no element. */
  kind: "element" | "component" | "slot" | "fragment";
  tag: StartTag;
  name: string;
  namespace: Namespace;
  childNamespace: Namespace;
  content: Element["content"];
  children: RawNode[];
  /** Its content could not be read as written, which has been reported. */
  damaged?: boolean;
}

const TEXT = /[^<{]*/y;
const END_TAG_REST = /[^<>]*>/y;
const ELEMENT_NAME = /^[a-z][\w.:\u00b7-\uffff-]*$/i;

/** Reads the content and end tag of the file's `<template>`. */
export function readMarkup(input: Input, tag: StartTag, isImported: names.IsImported): RawElement {
  return new MarkupReader(input, tag, isImported).read();
}

class MarkupReader {
  private readonly input: Input;
  private readonly source: string;
  private readonly isImported: names.IsImported;
  private readonly open: RawElement[];
  /** For each parent, its last child that a start tag ended, and that tag. */
  private readonly cutShort = new Map<RawElement, { ended: RawElement; by: StartTag }>();
  private at: number;
  /** How far the search for an unclosed brace has been. */
  private searched = 0;
  private endTagAhead = -1;
  private hasBlockTag = false;

  constructor(input: Input, tag: StartTag, isImported: names.IsImported) {
    this.input = input;
    this.source = input.source;
    this.isImported = isImported;
    this.at = tag.end;
    const html = { namespace: "html", childNamespace: "html", content: "normal" } as const;
    this.open = [{ kind: "fragment", tag, name: "template", ...html, children: [], start: tag.start, end: tag.end }];
  }

  private get parent(): RawElement {
    return this.open[this.open.length - 1];
  }

  read(): RawElement {
    const [root] = this.open;
    if (root.tag.selfClosing) return root;
    while (this.open.length && this.at < this.source.length) {
      if (this.source[this.at] === "{") this.readHole(this.source);
      else if (this.source[this.at] === "<") this.readAngle();
      else this.add("text", skip(TEXT, this.source, this.at));
    }
    this.closeTo(0, this.at);
    return root;
  }

  private add(kind: "text" | "literal", end: number): void {
    if (end > this.at) this.parent.children.push({ kind, start: this.at, end });
    this.at = end;
  }

  private readHole(source: string): void {
    const start = this.at;
    if (skip(BLOCK_TAG, source, start) > start) return this.rejectBlockTag(source);
    // Going over the same ground for each of many unclosed braces would take quadratic time.
    const lexer = new Lexer(start < this.searched ? source.slice(0, this.nextEndTag()) : source, start);
    while (lexer.next() !== "end" && lexer.depth > 0 && !source.startsWith("</", lexer.start));
    if (lexer.depth === 0) {
      if (lexer.text === "}") this.parent.children.push({ kind: "hole", start, end: lexer.end });
      else this.input.report(problems.expressionSyntax(`This ${lexer.text} closes nothing.`), spanOf(lexer));
      this.at = lexer.end;
    } else {
      this.input.report(problems.unclosedExpression(), { start, end: start + 1 });
      this.parent.damaged = true;
      this.searched = Math.max(this.searched, lexer.end);
      this.at = this.nextEndTag();
    }
  }

  /** One message is enough for a block, so its other tags are passed over. */
  private rejectBlockTag(source: string): void {
    const start = this.at;
    const isOpening = /[#@]/.test(source.slice(start, skip(BLOCK_TAG, source, start)));
    this.at = Math.max(skip(BRACED, source, start), skip(BLOCK_TAG, source, start));
    const content = source.slice(start + 1, this.at).replace(/\}$/, "");
    if (isOpening || !this.hasBlockTag) this.input.report(blockTag(content), { start, end: this.at });
    this.hasBlockTag = true;
    this.parent.damaged = true;
  }

  private nextEndTag(): number {
    if (this.endTagAhead < this.at) this.endTagAhead = this.source.indexOf("</", this.at);
    if (this.endTagAhead < 0) this.endTagAhead = this.source.length;
    return this.endTagAhead;
  }

  private readAngle(): void {
    const { source, at } = this;
    const next = source[at + 1] ?? "";
    if (source.startsWith("<!--", at)) this.at = skipComment(this.input, at);
    else if (next === "/") this.readEndTag();
    else if (source.startsWith("<![CDATA[", at) && this.parent.namespace !== "html") this.readCharacterData(source);
    else if (next === "!" || next === "?") this.rejectTag();
    else if (/[a-z\p{Lu}]/u.test(next) || this.isImported(readTagName(source, at + 1))) this.readElement();
    else this.add("text", at + 1);
  }

  private readCharacterData(source: string): void {
    const close = source.indexOf("]]>", this.at);
    this.at += "<![CDATA[".length;
    this.add("literal", close < 0 ? source.length : close);
    if (close >= 0) this.at += "]]>".length;
  }

  private rejectTag(): void {
    const start = this.at;
    this.at = skip(END_TAG_REST, this.source, start + 1);
    const text = this.source.slice(start, start + 2) + readTagName(this.source, start + 2);
    this.input.report(problems.invalidElement(text), { start, end: this.at });
  }

  private readElement(): void {
    const tag = readStartTag(this.input, this.at);
    const element = this.classify(tag);
    if (element.kind === "element" && element.namespace === "html") this.closeImplied(element);
    this.at = tag.end;
    if (this.open.length > MAX_DEPTH) {
      this.input.report(problems.tooDeep("markup"), tag);
      this.open[0].children = [];
      this.open[0].end = this.source.length;
      this.open.length = 0;
      return;
    }
    this.parent.children.push(element);
    if (tag.selfClosing || element.content === "void") return;
    this.open.push(element);
    const isCode = element.kind === "element" && (element.name === "script" || element.name === "style");
    if (isCode || element.content === "raw" || element.content === "text") this.readUnnested(element);
  }

  private classify(tag: StartTag): RawElement {
    const { start, end } = tag;
    const element: RawElement = {
      kind: "component",
      tag,
      name: tag.name,
      namespace: "html",
      childNamespace: "html",
      content: "normal",
      children: [],
      start,
      end,
    };
    if (names.isComponent(tag, this.isImported)) return element;
    if (!ELEMENT_NAME.test(tag.name)) this.input.report(problems.invalidElement(`<${tag.name}>`), tag);
    const lower = names.lowerCase(tag.name);
    element.namespace = names.namespaceOf(lower, this.parent.name, this.parent.childNamespace);
    element.name = names.elementName(lower, element.namespace);
    element.childNamespace = names.namespaceWithin(this.source, tag, element.name, element.namespace);
    const isFragment = lower === "template" && tag.attributes.some(({ name }) => /^#(?!ref$)/i.test(name));
    element.kind = isFragment ? "fragment" : lower === "slot" ? "slot" : "element";
    if (!isFragment) element.content = names.contentOf(element.name, element.namespace);
    return element;
  }

  /** Reads content in which tags are text. */
  private readUnnested(element: RawElement): void {
    const end = findEndTag(this.source, element.name, this.at)?.start ?? this.source.length;
    const source = this.source.slice(0, end);
    while (this.at < end) {
      if (element.content === "raw") this.add("literal", end);
      else if (element.content === "text" && source[this.at] === "{") this.readHole(source);
      else if (element.content === "normal" && source.startsWith("<![CDATA[", this.at)) this.readCharacterData(source);
      else this.add("text", skip(TEXT, source, this.at + 1));
    }
  }

  /** Ends the elements whose optional end tag this start tag implies. */
  private closeImplied({ name, tag }: RawElement): void {
    for (let index = this.open.length - 1; hasOptionalEnd(this.open[index]); index--) {
      const ended = this.open[index];
      if (!impliedEnds.get(ended.name)?.has(name)) continue;
      this.closeTo(index, tag.start);
      this.cutShort.set(this.parent, { ended, by: tag });
    }
  }

  private readEndTag(): void {
    const start = this.at;
    const written = readTagName(this.source, start + 2);
    if (!written) return this.rejectTag();
    const nameEnd = start + 2 + written.length;
    this.at = skip(END_TAG_REST, this.source, nameEnd);
    const span = { start, end: this.at };
    if (this.at === nameEnd) this.input.report(problems.unclosedTag(`/${written}`), span);
    const lower = names.lowerCase(written);
    const index = this.open.findLastIndex(({ kind, name }) =>
      kind === "component" ? name === written : name === lower || names.lowerCase(name) === lower,
    );
    if (index < 0) return this.rejectEndTag(written, span);
    this.closeTo(index + 1, start);
    this.open.splice(index)[0].end = this.at;
  }

  private rejectEndTag(written: string, span: Span): void {
    const name = names.lowerCase(written);
    const early = this.cutShort.get(this.parent);
    if (early?.ended.name !== name) {
      return this.input.report(problems.strayEndTag(written, voidElements.has(name)), span);
    }
    early.ended.damaged = true;
    // The end tag shows that the author meant the later element to be inside.
    const fix = name === "p" ? problems.nestingFixes.paragraph : problems.nestingFixes.repeated(name);
    this.input.report(problems.invalidNesting(`<${early.by.name}>`, `<${name}>`, fix), early.by);
  }

  /** Ends every open element from `depth` on, none of which had an end tag. */
  private closeTo(depth: number, end: number): void {
    for (const element of this.open.splice(depth)) {
      element.end = end;
      if (!hasOptionalEnd(element)) this.input.report(problems.unclosedElement(element.tag.name), element.tag);
    }
  }
}

function hasOptionalEnd({ kind, namespace, name }: RawElement): boolean {
  return kind === "element" && namespace === "html" && impliedEnds.has(name);
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
