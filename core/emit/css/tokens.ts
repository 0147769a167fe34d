import type { Report } from "../../diagnostics/diagnostic.js";
import { cssSyntax, cssTooDeep, cssUnclosed } from "../../diagnostics/styles.js";
import type { Span } from "../../parse/ast.js";

/**
 * The compiler edits CSS as text, so that whatever it does not touch stays as written. The visitors of lightningcss
 * cannot do the editing: they throw on a rule that holds `var()`, give `:global(…)` as raw tokens, and cannot tell a
 * keyframes name from a grid area.
 */
export interface Token extends Span {
  /** A `group` is a pair of brackets, or a function, with all that it holds. */
  type: "space" | "comment" | "string" | "url" | "number" | "word" | "at" | "hash" | "symbol" | "group";
  text: string;
  /** How a group opens, in lower case: `{`, `[`, `(` or `is(`. */
  opening?: string;
  children: Token[];
}

/** lightningcss recurses on the native stack, where an overflow ends the process. */
const MAX_DEPTH = 64;
const CLOSING: Record<string, string> = { "{": "}", "[": "]", "(": ")" };
const ESCAPE = String.raw`\\(?:[\da-f]{1,6}[ \t\n]?|[^\n])`;
const NAME = String.raw`(?:[\w\-\x80-\uffff]+|${ESCAPE})+`;
const PATTERNS = Object.entries({
  space: String.raw`[ \t\n\r\f]+`,
  comment: String.raw`/\*[^]*?(?:\*/|$)`,
  string: String.raw`"(?:[^"\\\n]+|\\[^])*"?|'(?:[^'\\\n]+|\\[^])*'?`,
  url: String.raw`url\((?![ \t\n]*["'])(?:[^)\\]+|\\[^])*\)?`,
  number: String.raw`[+-]?(?:\d*\.\d+|\d+)(?:${NAME})?`,
  word: String.raw`${NAME}\(?`,
  at: `@${NAME}`,
  hash: `#${NAME}`,
  symbol: "[^]",
});
const TOKEN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join("|"), "gi");

/** Nothing where brackets, quotes or comments do not pair up, since no rule after that point can be trusted. */
export function tokenize(css: string, report: Report, maxDepth = MAX_DEPTH): Token[] | undefined {
  const top: Token[] = [];
  const open: Token[] = [];
  for (const match of css.matchAll(TOKEN)) {
    const [text] = match;
    const type = PATTERNS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1][0] as Token["type"];
    const token: Token = { type, text, start: match.index, end: match.index + text.length, children: [] };
    const parent = open.at(-1);
    const unclosed = unclosedPair(token);
    if (unclosed) return void report(cssUnclosed(...unclosed), token);
    if (type === "symbol" && "}])".includes(text)) {
      if (!parent) return void report(cssSyntax(`this ${text} closes nothing`), token);
      if (text !== closingOf(parent)) return void report(cssUnclosed(parent.text, closingOf(parent)), parent);
      Object.assign(parent, { end: token.end, text: css.slice(parent.start, token.end) });
      open.pop();
      continue;
    }
    (parent?.children ?? top).push(token);
    if (type === "symbol" ? text in CLOSING : type === "word" && /(?<!\\)(\\\\)*\($/.test(text)) {
      open.push(Object.assign(token, { type: "group", opening: text.toLowerCase() }));
      if (open.length > maxDepth) return void report(cssTooDeep(maxDepth), token);
    }
  }
  const last = open.at(-1);
  return last ? void report(cssUnclosed(last.text, closingOf(last)), last) : top;
}

/** For text that is made of tokens that were read before. Scoping and inlining may have nested it deeper. */
export const tokensOf = (css: string): Token[] => tokenize(css, () => {}, Infinity) ?? [];

/** Every token, at any depth. */
export function allTokens(tokens: Token[]): Token[] {
  return tokens.flatMap((token) => (token.opening ? [token, ...allTokens(token.children)] : token));
}

function closingOf(group: Token): string {
  return CLOSING[group.opening?.at(-1) ?? ""];
}

function unclosedPair({ type, text }: Token): [string, string] | undefined {
  if (type === "comment") return text.length < 4 || !text.endsWith("*/") ? ["comment", "*/"] : undefined;
  if (type !== "string" && type !== "url") return undefined;
  const closing = type === "url" ? ")" : text[0];
  const isClosed = text.slice(1).replace(/\\[^]/g, "").endsWith(closing);
  return isClosed ? undefined : [type === "url" ? "url(" : "string", closing];
}

export function print(tokens: Token[]): string {
  return tokens.map((token) => token.text).join("");
}

/** A group's brackets around other content. */
export function printGroup(group: Token, content: string): string {
  return group.text.slice(0, group.opening?.length) + content + closingOf(group);
}

export function isBlank(token: Token): boolean {
  return token.type === "space" || token.type === "comment";
}

export function trim(tokens: Token[]): Token[] {
  const isSolid = (token: Token): boolean => !isBlank(token);
  return tokens.slice(tokens.findIndex(isSolid), tokens.findLastIndex(isSolid) + 1);
}

export function splitAtCommas(tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** What a word, a string or a `url()` says, with its escapes decoded. */
export function valueOf(token: Token): string {
  if (token.opening === "url(") return valueOf(trim(token.children)[0]);
  const { type, text } = token;
  const raw = type === "string" ? text.slice(1, -1) : type === "url" ? text.slice(4, -1).trim() : text;
  return raw.replace(/\\(?:([\da-f]{1,6})[ \t\n]?|\n|([^]))/gi, (_, hex?: string, character?: string) => {
    if (!hex) return character ?? "";
    const code = parseInt(hex, 16);
    return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd";
  });
}

/** Makes text safe inside a name or between quotes. */
export function escape(text: string): string {
  return text.replace(/[^\w\-\x80-\uffff]/g, (character) => {
    return character === "." ? "\\." : `\\${character.charCodeAt(0).toString(16)} `;
  });
}
