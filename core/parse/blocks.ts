import * as problems from "../diagnostics/parse.js";
import { closest } from "../diagnostics/suggest.js";
import type { Span, StyleBlock } from "./ast.js";
import type { Input } from "./expression.js";
import { Lexer } from "./lexer.js";
import { findAttribute, findEndTag, skip, type StartTag, valueText } from "./tag.js";

export type BlockName = "template" | "script" | "style";

const LANGUAGES = {
  template: { name: "HTML", pattern: /^(?:text\/)?html$/i },
  script: { name: "TypeScript", pattern: /^(?:ts|js|module|(?:text\/|application\/)?(?:type|java)script)$/i },
  style: { name: "CSS or SCSS", pattern: /^(?:(?:text\/)?s?css|postcss)$/i },
};
const CSS_TOKEN = /\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]+|\\[^])*'?|url\([^\s"'()]*\)|\\?[^]/iy;
/** A quote in a line comment opens no string. The comment gives way to the end tag, as in `// note </style>`. */
const SCSS_TOKEN = new RegExp(String.raw`//(?:(?!</style).)*|${CSS_TOKEN.source}`, "iy");

export function checkBlockAttributes({ source, report }: Input, block: BlockName, tag: StartTag): void {
  const known = block === "style" ? ["lang", "type", "isolated"] : ["lang", "type"];
  for (const attribute of tag.attributes) {
    const name = attribute.name.toLowerCase();
    const value = valueText(source, attribute).trim();
    if (!known.includes(name)) {
      report(problems.unknownBlockAttribute(block, attribute.name, closest(name, known)), attribute);
    } else if (name === "isolated") {
      const isOn = /^(?:|true|isolated)$/i.test(value);
      if (!isOn) report(problems.unknownBlockAttribute(block, `isolated="${value}"`), attribute);
    } else if (!LANGUAGES[block].pattern.test(value)) {
      report(problems.unsupportedLanguage(block, value, LANGUAGES[block].name), attribute);
    }
  }
}

export function styleLanguage(source: string, tag: StartTag): StyleBlock["language"] {
  const named = ["lang", "type"].map((name) => valueText(source, findAttribute(tag, name)));
  return named.some((value) => /scss/i.test(value)) ? "scss" : "css";
}

/** The end tag of the file's script or style. One inside a string or a comment does not count. */
export function findBlockEnd({ source, report }: Input, block: "script" | "style", tag: StartTag): Span {
  if (tag.selfClosing) return { start: tag.end, end: tag.end };
  let candidate = findEndTag(source, block, tag.end);
  if (candidate && !findEndTag(source, block, candidate.end)) return candidate;
  const nextToken = block === "script" ? scriptTokens(source, tag.end) : styleTokens(source, tag);
  let hidden: Span | undefined;
  for (let at = tag.end; candidate; candidate = findEndTag(source, block, candidate.end)) {
    while (at < candidate.start) at = nextToken();
    if (at === candidate.start) return candidate;
    hidden = candidate;
  }
  // An unclosed string or comment hid the end tag. The block's own parser can say so better.
  if (!hidden) report(problems.unclosedElement(tag.name), tag);
  return hidden ?? { start: source.length, end: source.length };
}

function scriptTokens(source: string, start: number): () => number {
  const lexer = new Lexer(source, start);
  return () => (lexer.next(), lexer.start);
}

function styleTokens(source: string, tag: StartTag): () => number {
  const pattern = styleLanguage(source, tag) === "scss" ? SCSS_TOKEN : CSS_TOKEN;
  let at = tag.end;
  return () => (at = skip(pattern, source, at));
}
