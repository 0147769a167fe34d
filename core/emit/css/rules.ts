import { isBlank, trim, type Token } from "./tokens.js";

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
  /** In lower case, unless it is a custom property. */
  property: string;
  /** Up to and including the colon. */
  head: Token[];
  value: Token[];
}

/** Groups tokens into rules and declarations. Whether each is valid, and where, is for lightningcss to say. */
export function parseItems(tokens: Token[]): Item[] {
  const items: Item[] = [];
  let pending: Token[] = [];
  const finish = (block?: Token): void => {
    if (pending.length > 0) items.push(toItem(trim(pending), block));
    pending = [];
  };
  for (const token of tokens) {
    if (token.text === ";") finish();
    else if (token.opening === "{" && !pending[0]?.text.startsWith("--")) finish(token);
    else if (pending.length > 0 || !isBlank(token)) pending.push(token);
  }
  finish();
  return items;
}

/** Every item, at any depth. */
export function flatten(items: Item[]): Item[] {
  return items.flatMap((item) => (item.type === "declaration" ? item : [item, ...flatten(item.body ?? [])]));
}

function toItem(tokens: Token[], block: Token | undefined): Item {
  const [first] = tokens;
  const { start, text } = first;
  const body = block && parseItems(block.children);
  if (first.type === "at") {
    return { type: "at-rule", start, name: text.toLowerCase(), keyword: first, prelude: trim(tokens.slice(1)), body };
  }
  if (body) return { type: "rule", start, prelude: tokens, body };
  const valueStart = tokens.findIndex((token) => token.text === ":") + 1;
  const property = text.startsWith("--") ? text : text.toLowerCase();
  return { type: "declaration", start, property, head: tokens.slice(0, valueStart), value: tokens.slice(valueStart) };
}
