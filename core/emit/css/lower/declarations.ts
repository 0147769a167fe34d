import { itemsOf, type Declaration, type Item } from "../rules.js";
import { allTokens, print, trim, type Token } from "../tokens.js";
import { compactValue } from "./compact.js";
import { unlessSupported, type Lowering, type Node, type Property } from "./nodes.js";

const SIDE = "(-(top|right|bottom|left))?";
const HEX = String.raw`#([\da-f]{3}){1,2}`;
/** lightningcss keeps six digits of a number, and takes one without a unit for pixels. */
const LENGTH = String.raw`(0|auto|-?(\d{1,3}(\.\d{1,3})?|\.\d{1,3})(px|r?em))`;

/** The declarations whose rewriting by lightningcss takes their place. It is known to keep these right. */
const TRUSTED = new RegExp(
  `^(${[
    `(color|fill|stroke|(background|outline|border${SIDE})-color):(${HEX}|[a-z]+)`,
    `background:${HEX}`,
    `((margin|padding)${SIDE}|inset|top|right|bottom|left|((min|max)-)?(width|height)):${LENGTH}( ${LENGTH}){0,3}`,
    "font-weight:(normal|bold)",
  ].join("|")})(!important)?$`,
  "i",
);

/** A colour that a browser can read if it has the function. */
const COLOR_SAMPLES: Record<string, string> = {
  "lab(": "lab(0% 0 0)",
  "lch(": "lch(0% 0 0)",
  "oklab(": "oklab(0% 0 0)",
  "oklch(": "oklch(0% 0 0)",
  "hwb(": "hwb(0 0% 0%)",
  "color(": "color(srgb 0 0 0)",
  "color-mix(": "color-mix(in srgb,red,red)",
};

/** lightningcss works these out for any browser, so that its two answers do not differ. */
const WORKED_OUT = /\b(color-mix\(|hwb\(|\w+\(from )/gi;

/** In `@property` and `@function`. */
const GIVES_CUSTOM_VALUE = /^(initial-value|result)$/;

interface Lowered {
  /** The declaration, after the fallbacks that it overrides in a browser that can read it. */
  always: Node[];
  /** What it would not override, for browsers that fail one of the `tests`. */
  otherwise?: { tests: string[]; nodes: Node[] };
}

/**
 * Neighbouring declarations keep their order and their values, and gain fallbacks for the project's browsers.
 * @param canNest Whether a `@supports` may follow them.
 */
export function lowerDeclarations(run: Declaration[], lowering: Lowering, canNest: boolean): Node[] {
  const lowered = run.map((declaration) => lowerDeclaration(declaration, run, lowering));
  const nodes = lowered.flatMap(({ always }) => always);
  const first = lowered.findIndex(({ otherwise }) => otherwise);
  if (first < 0 || !canNest) return nodes;
  // What follows is said again, as it has to override the fallbacks too. One custom property overrides no other.
  const replaced = new Set(run.filter((_, index) => lowered[index].otherwise).map(({ property }) => property));
  const mayOverride = ({ property }: Declaration): boolean =>
    isCustom(property) ? replaced.has(property) : ![...replaced].every(isCustom);
  const again = lowered.flatMap(({ always, otherwise }, index) => {
    return otherwise?.nodes ?? (index > first && mayOverride(run[index]) ? always : []);
  });
  const tests = lowered.flatMap(({ otherwise }) => otherwise?.tests ?? []);
  return [...nodes, unlessSupported(tests, run[first].start, again)];
}

export function asWritten({ start, property, head, value }: Declaration, minify: boolean): Node {
  if (head.length === 0) return { kind: "other", start, head: print(value) };
  const name = print(trim(head.slice(0, -1)));
  // A script can read a custom property's text, and a space is the empty value that older browsers accept.
  if (isCustom(property) || GIVES_CUSTOM_VALUE.test(property))
    return { kind: "property", start, name, value: print(trim(value)) || " " };
  return { kind: "property", start, name, value: minify ? compactValue(value) : print(trim(value)) };
}

const isCustom = (property: string): boolean => property.startsWith("--");
const isPrefixed = (name: string): boolean => /^-[a-z]+-/.test(name);

function lowerDeclaration(declaration: Declaration, run: Declaration[], lowering: Lowering): Lowered {
  const { minify, shorten, lower } = lowering;
  const { property, start } = declaration;
  const own = asWritten(declaration, minify);
  if (own.kind !== "property" || (!minify && !lower)) return { always: [own] };
  const text = `${own.name}:${compactValue(declaration.value)}`;
  const rule = `a{${text}}`;
  const isTrusted = TRUSTED.test(text);
  const answer = (lower ?? (isTrusted ? shorten : undefined))?.(rule);
  if (!answer || answer === rule) return { always: [own] };

  const shortest = shorten(rule) ?? "";
  const count = (css: string): number => css.match(WORKED_OUT)?.length ?? 0;
  const isLowered = answer !== shortest || count(answer) < count(rule);
  if (isTrusted && (minify || isLowered)) return { always: nodesOf(answer, start) };
  if (!isLowered) return { always: [own] };

  const nodes = nodesOf(answer, start);
  const tests = testsFor(declaration, nodes);
  if (tests) return { always: [own], otherwise: tests.length > 0 ? { tests, nodes } : undefined };
  // A fallback that the author wrote is the one that they want.
  const isWritten = (name: string): boolean =>
    run.some((other) => other.property === name && (name !== property || other.start < start));
  const isSame = ({ name, value }: Property): boolean => answer !== shortest && shortest === `a{${name}:${value}}`;
  const isUseful = (node: Node): boolean => node.kind === "property" && !isWritten(node.name) && !isSame(node);
  return { always: [...nodes.filter(isUseful), own] };
}

/** Conditions for `@supports`, where the cascade alone would not choose well between a declaration and `fallbacks`. */
function testsFor({ property, value }: Declaration, fallbacks: Node[]): string[] | undefined {
  const tokens = allTokens(value);
  const names = fallbacks.map((node) => (node.kind === "property" ? node.name : ""));
  const colors = tokens.flatMap(({ opening = "" }) => COLOR_SAMPLES[opening] ?? []).map((color) => `(color:${color})`);
  // Any browser accepts these at first, and so would forget the fallback.
  const isReadLate = isCustom(property) || tokens.some(({ opening }) => opening === "var(" || opening === "env(");
  if (names.some((name) => name !== property && !isPrefixed(name))) {
    return [`(${property}:${compactValue(withoutPriority(value))})`, ...(isReadLate ? colors : [])];
  }
  if (isCustom(property)) return colors;
  if (isReadLate && colors.length > 0) return names.some(isPrefixed) ? [`(${property}:initial)`, ...colors] : colors;
  if (!/^transition(-property)?$/.test(property)) return undefined;
  // The same goes for the name of a property that the browser has only with a prefix.
  const lowered = fallbacks.map((node) => (node.kind === "property" ? node.value : "")).join();
  const named = value.filter(({ type, text }) => type === "word" && lowered.includes(`-webkit-${text}`));
  return named.length > 0 ? named.map(({ text }) => `(${text}:initial)`) : undefined;
}

function withoutPriority(value: Token[]): Token[] {
  const mark = value.findIndex(({ text }) => text === "!");
  return mark < 0 ? value : value.slice(0, mark);
}

/** Of an answer about the rule `a`. The colours that it has in `@supports`, between sRGB and the author's, are left. */
function nodesOf(answer: string, start: number): Node[] {
  const propertiesOf = (items: Item[]): Node[] =>
    items.flatMap((item) => (item.type === "declaration" ? { ...asWritten(item, false), start } : []));
  return itemsOf(answer).flatMap((item): Node[] => {
    if (item.type !== "rule") return [];
    const condition = print(item.prelude.slice(1));
    const body = propertiesOf(item.body);
    return condition ? [{ kind: "style", start, head: `&${condition}`, body }] : body;
  });
}
