import { css } from "@codemirror/lang-css";
import { html } from "@codemirror/lang-html";
import { javascript, typescriptLanguage } from "@codemirror/lang-javascript";
import { LanguageSupport, type LRLanguage } from "@codemirror/language";
import { parseMixed, type Input, type NestedParse, type SyntaxNodeRef } from "@lezer/common";
import type { Range } from "../server-html.ts";

const script = typescriptLanguage.parser;
const expression = script.configure({ top: "SingleExpression" });

/** The outermost `{…}` of a text, braces included. As blocks, several can be parsed in one go. */
function holesIn(text: string, offset: number): Range[] {
  const holes: Range[] = [];
  let depth = 0;
  let from = 0;
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === "{" && depth++ === 0) from = offset + index;
    else if (brace === "}" && depth > 0 && --depth === 0) holes.push({ from, to: offset + index + 1 });
  }
  return holes;
}

function codeIn({ name, from, to, node }: SyntaxNodeRef, input: Input): NestedParse | null {
  if (name === "Text") {
    const overlay = holesIn(input.read(from, to), from);
    return overlay.length ? { parser: script, overlay } : null;
  }
  if (name !== "AttributeValue" || to - from <= 2) return null;
  const attribute = input.read(node.parent!.from, from);
  if (!/^[$@#.]/.test(attribute)) return null;
  return { parser: /^(@|#for)/.test(attribute) ? script : expression, overlay: [{ from: from + 1, to: to - 1 }] };
}

function prism(): LanguageSupport {
  const base = html({ selfClosingTags: true, nestedLanguages: [{ tag: "script", parser: script }] });
  return new LanguageSupport((base.language as LRLanguage).configure({ wrap: parseMixed(codeIn) }), base.support);
}

const LANGUAGES: Record<string, LanguageSupport> = {
  prism: prism(),
  html: html(),
  css: css(),
  js: javascript(),
  ts: javascript({ typescript: true }),
};

/** Takes a file's name, or just its extension. */
export const languageOf = (name: string): LanguageSupport => LANGUAGES[name.split(".").at(-1)!];
