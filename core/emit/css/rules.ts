import { isBlank, tokensOf, trim, type Token } from "./tokens.js";

export type Item = StyleRule | AtRule | Declaration;

export interface StyleRule {
  type: "rule";
  start: number;
  prelude: Token[];
  body: Item[];
}

export interface AtRule {
  type: "at-rule";
  start: number;
  /** In lower case, with the `@`. */
  name: string;
  keyword: Token;
  prelude: Token[];
  body?: Item[];
}

export interface Declaration {
  type: "declaration";
  start: number;
  /** After its semicolon, if it has one. */
  end: number;
  /** In lower case, unless it is a custom property. */
  property: string;
  /** Up to and including the colon. */
  head: Token[];
  value: Token[];
}

/** Groups tokens into rules and declarations. Whether each is valid, and where, is for `checkSheet` to say. */
export function parseItems(tokens: Token[]): Item[] {
  const items: Item[] = [];
  let pending: Token[] = [];
  const finish = (last?: Token): void => {
    if (pending.length > 0) items.push(toItem(trim(pending), last));
    pending = [];
  };
  for (const token of tokens) {
    if (token.text === ";") finish(token);
    else if (token.opening === "{" && !pending[0]?.text.startsWith("--")) finish(token);
    else if (pending.length > 0 || !isBlank(token)) pending.push(token);
  }
  finish();
  return items;
}

/** For text that the compiler or lightningcss has written. */
export const itemsOf = (css: string): Item[] => parseItems(tokensOf(css));

/** Whether an at-rule holds ordinary rules. What any other holds (`from`, `@top-left`) is not a selector. */
export function isGrouping({ name }: AtRule): boolean {
  return /^@(media|supports|layer|container|starting-style|(-moz-)?document)$/.test(name);
}

/** Every item, at any depth. */
export function flatten(items: Item[]): Item[] {
  return items.flatMap((item) => (item.type === "declaration" ? item : [item, ...flatten(item.body ?? [])]));
}

/** `last` is the block or the semicolon that ends the item. */
function toItem(tokens: Token[], last: Token | undefined): Item {
  const [first] = tokens;
  const { start, text } = first;
  const body = last?.opening ? parseItems(last.children) : undefined;
  if (first.type === "at") {
    return { type: "at-rule", start, name: text.toLowerCase(), keyword: first, prelude: trim(tokens.slice(1)), body };
  }
  if (body) return { type: "rule", start, prelude: tokens, body };
  const valueStart = tokens.findIndex((token) => token.text === ":") + 1;
  const property = text.startsWith("--") ? text : text.toLowerCase();
  const { end } = last ?? tokens[tokens.length - 1];
  return {
    type: "declaration",
    start,
    end,
    property,
    head: tokens.slice(0, valueStart),
    value: tokens.slice(valueStart),
  };
}
