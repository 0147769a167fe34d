import type { Report } from "../../diagnostics/diagnostic.js";
import { cssEmptyGlobal, cssNestingSuffix } from "../../diagnostics/styles.js";
import { checkSheet } from "./check.js";
import { itemsOf } from "./rules.js";
import { print, printGroup, splitAtCommas, trim, type Token } from "./tokens.js";

/** One simple selector: `p`, `.a`, `[b]`, `&`, `:not(…)`, `::before`. */
export interface Simple {
  text: string;
  /** In lower case and without arguments: `p`, `:not(`. */
  name: string;
  /** The parentheses of a functional pseudo-class or pseudo-element. */
  group?: Token;
}

export interface Compound {
  /** What joins it to the one before: a space, `>`, `+` or `~`. Usually empty for the first. */
  combinator: string;
  simples: Simple[];
}

export type Selector = Compound[];

const TAKES_SELECTORS = /^:(is|where|not|has|matches|-\w+-any|nth-(last-)?child)\($/;

export function parseSelectors(tokens: Token[]): Selector[] {
  const parts = splitAtCommas(tokens).map((part) => trim(part).filter((token) => token.type !== "comment"));
  return parts.flatMap(splitGlobalList).map(parseSelector);
}

/** A whole `:global(a, b)` is two selectors. `:is(a, b)` would level their specificity and bar pseudo-elements. */
function splitGlobalList(tokens: Token[]): Token[][] {
  const [colon, group] = tokens;
  if (tokens.length !== 2 || group.opening !== "global(") return [tokens];
  return splitAtCommas(group.children).map((children) => [colon, { ...group, children }]);
}

function parseSelector(tokens: Token[]): Selector {
  const compounds: Compound[] = [];
  let combinator: string | undefined = "";
  let prefix = "";
  for (const token of tokens) {
    if (token.type === "space") combinator ??= " ";
    else if (/^[>+~]$/.test(token.text)) combinator = (combinator?.trim() ?? "") + token.text;
    else if (token.text === ":" || token.text === ".") prefix += token.text;
    else {
      if (combinator !== undefined) compounds.push({ combinator, simples: [] });
      const name = (prefix + (token.opening ?? token.text)).toLowerCase();
      const group = token.opening?.endsWith("(") ? token : undefined;
      compounds[compounds.length - 1].simples.push({ text: prefix + token.text, name, group });
      combinator = undefined;
      prefix = "";
    }
  }
  // A dangling combinator is kept, as `checkSheet` reports it.
  return combinator || prefix ? [...compounds, { combinator: (combinator ?? "") + prefix, simples: [] }] : compounds;
}

export function argumentsOf(simple: Simple): Selector[] {
  return parseSelectors(simple.group?.children ?? []);
}

export function isHost({ name }: Simple): boolean {
  return name === ":host" || name === ":host(" || name === ":host-context(";
}

/** Parts of the document that cannot be inside a component. */
export function isDocument({ name }: Simple): boolean {
  return /^(:root|html|body|::view-transition.*)$/.test(name);
}

export function isPseudoElement({ name }: Simple): boolean {
  return /^::|^:(before|after|first-line|first-letter)$/.test(name);
}

export function someSimple(selector: Selector, test: (simple: Simple) => boolean): boolean {
  const inArguments = (simple: Simple): boolean => argumentsOf(simple).some((inner) => someSimple(inner, test));
  return selector.some(({ simples }) => simples.some((simple) => test(simple) || inArguments(simple)));
}

/** Makes a selector fit to follow other simple selectors, where a type selector or a list cannot stand. */
export function attachable(selector: string): string {
  return /^[.#[:][^\s,>+~]*$/.test(selector) ? selector : `:is(${selector})`;
}

/** A simple selector with its own selectors, if it takes any, printed by `printInner`. `:global()` is unwrapped. */
export function printSimple(simple: Simple, isFirst: boolean, printInner: (selector: Selector) => string): string {
  const { name, group, text } = simple;
  if (!group) return text;
  if (name === ":global(") {
    const selectors = argumentsOf(simple).map(printInner);
    return isFirst && selectors.length === 1 ? selectors[0] : attachable(selectors.join());
  }
  if (!TAKES_SELECTORS.test(name)) return text;
  const { children } = group;
  const start = name.startsWith(":nth") ? children.findIndex((token) => /^of$/i.test(token.text)) + 1 : 0;
  if (name.startsWith(":nth") && start === 0) return text;
  const selectors = parseSelectors(children.slice(start)).map(printInner);
  return `:${printGroup(group, `${print(children.slice(0, start))} ${selectors.join()}`.trimStart())}`;
}

/** As written, but for `:global()`. */
export function printUnscoped(selector: Selector): string {
  const printSimples = (simples: Simple[]) => simples.map((each, index) => printSimple(each, !index, printUnscoped));
  return selector.map(({ combinator, simples }) => combinator + printSimples(simples).join("")).join("");
}

/** Reports the mistakes that lightningcss lets through. */
export function checkSelectors(tokens: Token[], report: Report): void {
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const isBare = /^global$/i.test(token.text) || (token.opening === "global(" && trim(token.children).length === 0);
    if (previous?.text === ":" && isBare) report(cssEmptyGlobal(), { start: previous.start, end: token.end });
    if (previous?.text === ":" && token.opening === "global(" && !isBare) checkGlobal(token, previous.start, report);
    if (previous?.text === "&" && (token.type === "word" || token.type === "number")) {
      report(cssNestingSuffix(token.text), { start: previous.start, end: token.end });
    }
    checkSelectors(token.children, report);
  });
}

/** To lightningcss, the argument of an unknown pseudo-class is any text. */
function checkGlobal({ children }: Token, start: number, report: Report): void {
  const css = `${print(children)}{top:0}`;
  checkSheet(css, itemsOf(css), (problem) => problem.severity !== "warning" && report(problem, { start, end: start }));
}
