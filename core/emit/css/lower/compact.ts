import { isBlank, printGroup, trim, type Token } from "../tokens.js";

// Minifying that needs no knowledge of any property: it only leaves out characters that no token depends on.

/** Another function may be a tool's, with a syntax of its own, and keeps its arguments as they are. */
const STANDARD_FUNCTION =
  /^(|var|env|calc|min|max|clamp|minmax|repeat|rgba?|hsla?|hwb|(ok)?(lab|lch)|color(-mix)?|light-dark|[a-z-]+-gradient|cubic-bezier|steps|linear|(translate|scale|rotate|skew|matrix)\w*|blur|drop-shadow|polygon|inset|rect|image-set)\($/;

interface Style {
  /** Whether the space between two tokens can go. */
  isTight(before: Token, after: Token): boolean;
  print(token: Token): string;
}

function compact(tokens: Token[], style: Style): string {
  let text = "";
  let gap = "";
  let before: Token | undefined;
  for (const token of trim(tokens)) {
    if (isBlank(token)) {
      // A comment parts two tokens without being a space.
      gap = token.type === "space" ? " " : gap || "/**/";
      continue;
    }
    if (before && !style.isTight(before, token)) text += gap;
    text += style.print(token);
    [before, gap] = [token, ""];
  }
  return text;
}

const isOneOf = (symbols: string, { type, text }: Token): boolean => type === "symbol" && symbols.includes(text);

/** `/ *` must not become a comment. */
const around = (symbols: string): Style["isTight"] => {
  return (before, after) =>
    after.text !== "*" || before.text !== "/" ? isOneOf(symbols, before) || isOneOf(symbols, after) : false;
};

const VALUE: Style = {
  isTight: around(",/!"),
  print(token) {
    if (token.type === "number") return token.text.replace(/^([+-]?)0\./, "$1.");
    const isStandard = STANDARD_FUNCTION.test(token.opening ?? "");
    return isStandard ? printGroup(token, compact(token.children, VALUE)) : token.text;
  },
};

const SELECTOR: Style = {
  isTight: around(",>+~"),
  print(token) {
    const holdsSelectors = /^(is|where|not|has|host|slotted)\($/.test(token.opening ?? "");
    return holdsSelectors ? printGroup(token, compact(token.children, SELECTOR)) : token.text;
  },
};

const CONDITION: Style = {
  isTight: (before, after) => isOneOf(",:", before) || isOneOf(",", after),
  print: (token) => (token.opening === "(" ? printGroup(token, compact(token.children, CONDITION)) : token.text),
};

const PRELUDE: Style = { isTight: around(","), print: (token) => token.text };

export const compactValue = (tokens: Token[]): string => compact(tokens, VALUE);
export const compactSelector = (tokens: Token[]): string => compact(tokens, SELECTOR);

export function compactPrelude(name: string, tokens: Token[]): string {
  return compact(tokens, /^@(media|supports|container)$/.test(name) ? CONDITION : PRELUDE);
}
