import * as problems from "../diagnostics/parse.js";
import type { Span } from "./ast.js";
import type { Input } from "./expression.js";
import { BRACED, bracedAttribute } from "./habits.js";

/** An attribute as it was written. */
export interface RawAttribute extends Span {
  name: string;
  /** Without its quotes. */
  value?: Span;
}

export interface StartTag extends Span {
  /** As it was written. */
  name: string;
  attributes: RawAttribute[];
  selfClosing: boolean;
}

const TAG_NAME = /[^\s/<>]*/y;
const GAP = /(?:\s|\/(?!>))*/y;
const ATTRIBUTE_NAME = /=?[^\s/<>=]*/y;
const EQUALS = /\s*=\s*/y;
const UNQUOTED = /(?:[^\s>/]+|\/(?!>))*/y;
const END_TAG = /<\/([a-z]+)(?:[\s/][^<>]*)?>/gi;
const VALID_NAME = /^(?![$.@#]$)[^"'`={}\\\p{Cc}]+$/u;

/** Where a sticky pattern's match ends, or `from` if there is none. */
export function skip(pattern: RegExp, source: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(source) ? pattern.lastIndex : from;
}

export function readTagName(source: string, from: number): string {
  return source.slice(from, skip(TAG_NAME, source, from));
}

/** Reads the tag whose `<` is at `start`. An unfinished tag is reported, and ends at the next `<`. */
export function readStartTag(input: Input, start: number): StartTag {
  const { source, report } = input;
  const name = readTagName(source, start + 1);
  const attributes: RawAttribute[] = [];
  let at = skip(GAP, source, start + 1 + name.length);
  while (at < source.length && !"/<>".includes(source[at])) {
    const attribute = readAttribute(source, at);
    const isValid = VALID_NAME.test(attribute.name);
    if (isValid) attributes.push(attribute);
    at = skip(GAP, source, isValid ? attribute.end : rejectAttribute(input, attribute, attributes));
  }
  const selfClosing = source[at] === "/";
  if (selfClosing) at++;
  if (source[at] === ">") at++;
  else report(problems.unclosedTag(name), { start, end: start + 1 + name.length });
  return { name, attributes, selfClosing, start, end: at };
}

/** Gives where to read on. What is no name may be a piece of `{name}`, or of the last attribute's `={a + b}`. */
function rejectAttribute({ source, report }: Input, attribute: RawAttribute, attributes: RawAttribute[]): number {
  const isCutShort = ({ value, end }: RawAttribute): boolean =>
    value?.end === end && skip(BRACED, source, value.start) > attribute.start;
  const owner = attributes.slice(-32).find(isCutShort);
  if (owner) attributes.length = attributes.lastIndexOf(owner);
  const start = owner?.value?.start ?? attribute.start;
  const end = skip(BRACED, source, start);
  if (end === start) report(problems.invalidAttributeName(attribute.name), attribute);
  else report(bracedAttribute(owner?.name ?? "", source.slice(start + 1, end - 1).trim()), { start, end });
  return end === start ? attribute.end : end;
}

function readAttribute(source: string, start: number): RawAttribute {
  const nameEnd = skip(ATTRIBUTE_NAME, source, start);
  const name = source.slice(start, nameEnd);
  const from = skip(EQUALS, source, nameEnd);
  if (from === nameEnd) return { name, start, end: nameEnd };
  if (source[from] !== '"' && source[from] !== "'") {
    let end = skip(UNQUOTED, source, from);
    // The last slash of `href=/docs/>` is part of the path, while that of `r=5/>` closes the element.
    if (source[end] === "/" && /^[a-z]/i.test(name) && /^$|\//.test(source.slice(from, end))) end++;
    return { name, value: { start: from, end }, start, end };
  }
  const close = source.indexOf(source[from], from + 1);
  if (close < 0) return { name, start, end: source.length };
  return { name, value: { start: from + 1, end: close }, start, end: close + 1 };
}

export function findAttribute(tag: Pick<StartTag, "attributes">, name: string): RawAttribute | undefined {
  return tag.attributes.find((attribute) => attribute.name.toLowerCase() === name);
}

export function valueText(source: string, attribute: RawAttribute | undefined): string {
  return attribute?.value ? source.slice(attribute.value.start, attribute.value.end) : "";
}

/** The end of the comment whose `<!--` is at `start`. */
export function skipComment({ source, report }: Input, start: number): number {
  const close = source.indexOf("-->", start + 2);
  if (close < 0) report(problems.unclosedComment(), { start, end: start + 4 });
  return close < 0 ? source.length : close + 3;
}

/** The next end tag of a built-in element, whose name has only letters. */
export function findEndTag(source: string, name: string, from: number): Span | undefined {
  END_TAG.lastIndex = from;
  for (let match = END_TAG.exec(source); match; match = END_TAG.exec(source)) {
    if (match[1].toLowerCase() === name) return { start: match.index, end: END_TAG.lastIndex };
  }
  return undefined;
}
