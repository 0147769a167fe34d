import type { Problem } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/habits.js";

// Recognises what people write who come from Svelte, Vue, React, Angular or Lit, and says it in this language.

export interface Surroundings {
  isComponent: boolean;
  /** @param isLikely Whether the braces are more likely a slip than text, should nothing declare the name. */
  isInScope(name: string, isLikely: boolean): boolean;
}

/** `value` is an expression, `part` what the pattern captured, and `bound` the binding of an attribute or a field. */
type Advice = (value: string, part: string, bound: (name: string) => string) => string;

const quoted = (value: string): string => (value.includes('"') ? `'${value}'` : `"${value}"`);
const directive =
  (name: string): Advice =>
  (value) =>
    `${name}=${quoted(value)}`;

const loop: Advice = (value) => {
  const [, item = "item", list = "items"] =
    /^(?:let\s+|\()?\s*([\w$]+|\{.*?\}|\[.*?\]).*?\s(?:in|of)\s+([^;]+)/s.exec(value) ?? [];
  return `#for=${quoted(`const ${item} of ${list}`)} on the parent, or on a <template> around what is repeated`;
};

const listener: Advice = (value, event) => `@${event}=${quoted(value)}`;

const FOREIGN_ATTRIBUTES: [RegExp, Advice][] = [
  [/^(?:v-if|v-show|\*ngIf)$/i, directive("#if")],
  [/^v-else-if$/i, directive("#else-if")],
  [/^v-else$/i, () => "#else"],
  [/^(?:v-for|\*ngFor)$/i, loop],
  [/^(?:v-bind)?:key$/i, (value) => `#key=${quoted(value)} beside #for`],
  [/^(?:v-model(?:[.:].*)?|bind:(?:value|checked|group)|\[\(ngModel\)\])$/i, directive("#bind")],
  [/^bind:this$/i, directive("#ref")],
  [/^v-html$/i, (value) => `#markup=${quoted(value)}, or #html for markup that you trust`],
  [/^v-text$/i, (value) => `{${value}} as the element's content`],
  [/^v-slot:?(.*)$/i, (_value, name) => `slot="${name || "name"}"`],
  [/^(?:v-)?on:([^.|]+)/i, listener],
  [/^\(([^.]+).*\)$/, listener],
  [/^class:(.+)$/i, (value, name) => `$class=${quoted(`{ ${/^\w+$/.test(name) ? name : `'${name}'`}: ${value} }`)}`],
  [/^style:([^|]+)/i, (value, name) => `$style=${quoted(`${name}: ${value}`)}`],
  [/^(?:(?:v-bind|bind)?:|\?)([a-z][^.]*)/i, (value, name, bound) => `${bound(name)}=${quoted(value)}`],
  [/^\[(?:attr\.)?([\w-]+)\]$/, (value, name, bound) => `${bound(name)}=${quoted(value)}`],
];

const RENAMED = new Map([
  ["className", "class"],
  ["htmlFor", "for"],
]);

/** Braces around code, alone or as `${…}` or `{{…}}`. A name before a colon is a key of CSS or of an object. */
const HOLE = /\$?\{\{?\s*([!(]*([\p{ID_Start}_$][\p{ID_Continue}$]*)(?![\p{ID_Continue}$]|\s*:)[^{}]*)\}\}?/gu;
/** Braces mean something in these already. */
const HAS_OWN_BRACES = /^(?:pattern|srcdoc|on[a-z]+)$/i;

const withoutBraces = (value: string): string => /^\s*\{(.*)\}\s*$/s.exec(value)?.[1].trim() ?? value;

/** The warning for a plain attribute, given as it is written, that was meant as something else. */
export function habitIn(written: string, { isComponent, isInScope }: Surroundings): Problem | undefined {
  if (!/[{:*([?]|^v-|^className|^htmlFor/i.test(written)) return undefined;
  const [, name, quote = "", value = ""] = /^([^\s=]+)(?:\s*=\s*(["']?)(.*)\2)?$/s.exec(written) ?? ["", written];
  const isBraced = !quote && value.startsWith("{");
  const foreign = adviceOn(name, isBraced ? withoutBraces(value) : value, isComponent);
  if (foreign) return problems.foreignAttribute(name, foreign);

  const isLikely = isBraced || !name.includes("-");
  const isWhole = isBraced || /^\{[^{}]*\}$/.test(value);
  const holes = HAS_OWN_BRACES.test(name) && !isWhole ? [] : [...value.matchAll(HOLE)];
  const meant = holes.filter(([, , first]) => isInScope(first, isLikely));
  if (meant.length > 0)
    return problems.bracesInAttribute(name, binding(name, expressionFor(value, meant), isComponent));
  const renamed = RENAMED.get(name);
  return renamed && !isComponent ? problems.foreignAttribute(name, renamed) : undefined;
}

function adviceOn(name: string, value: string, isComponent: boolean): string | undefined {
  for (const [pattern, advise] of FOREIGN_ATTRIBUTES) {
    const [found, part = ""] = pattern.exec(name) ?? [];
    if (found) return advise(value || part || "…", part, (each) => boundName(each, isComponent));
  }
  return undefined;
}

function boundName(name: string, isComponent: boolean): string {
  if (/^on[a-z]+$/i.test(name)) return `@${name.slice(2).toLowerCase()}`;
  const attribute = RENAMED.get(name) ?? name;
  return isComponent && !/^(?:class|style|id|slot)$|-/.test(attribute) ? `$data-${name}` : `$${attribute}`;
}

function binding(name: string, expression: string, isComponent: boolean): string {
  return `${boundName(name, isComponent)}=${quoted(expression)}`;
}

function expressionFor(value: string, holes: RegExpExecArray[]): string {
  if (holes[0][0] === value) return holes[0][1].trim();
  if (value.startsWith("{`")) return withoutBraces(value);
  const filled = holes.reduceRight(
    (text, { 0: hole, 1: code, index }) =>
      `${text.slice(0, index)}\${${code.trim()}}${text.slice(index + hole.length)}`,
    value,
  );
  return `\`${filled}\``;
}

/** The error for `{name}`, `{...rest}` or `name={a + b}`, which HTML cannot read as one attribute. */
export function bracedAttribute(name: string, code: string): Problem {
  if (name)
    return problems.bracedAttribute(
      `${name}={…}`,
      adviceOn(name, code, false) ?? binding(name.replace(/^\$/, ""), code, false).replace(/^\$(?=[@#.])/, ""),
    );
  if (code.startsWith("..."))
    return problems.bracedAttribute(`{${code}}`, `each attribute, or $data=${quoted(code.slice(3))} on a component`);
  return problems.bracedAttribute(`{${code}}`, `$${code}`);
}

/** Braces with up to two levels of braces in them. The bound keeps many unclosed ones from taking quadratic time. */
export const BRACED = /\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){0,500}\}/y;

/** `{#name in object}` and `{/pattern/}` are TypeScript, so only the keywords count. */
export const BLOCK_TAG =
  /\{\s*(?:#(?:if|each|await|key|snippet)\s|:(?:else|then|catch)\b|@(?:html|const|render)\s|\/(?:if|each|await|key|snippet)\s*(?=\}))/y;

/** The error for a tag that `BLOCK_TAG` matches, given without its braces. */
export function blockTag(content: string): Problem {
  const [, keyword, rest] = /^(\S\w+)\s*(.*)$/s.exec(content.trim())!;
  const [, list = "items", item = "item"] = /^(.*?)\s+as\s+([\w$]+|\{.*?\}|\[.*?\])/s.exec(rest) ?? [];
  const advice: Record<string, string> = {
    if: `#if=${quoted(rest || "…")} on the element, or on a <template> around several`,
    else: `${rest ? `#else-if=${quoted(rest.replace(/^if\s*/, ""))}` : "#else"} on the element that follows the one with #if`,
    each: loop(`${item} of ${list}`, "", String),
    html: `#markup=${quoted(rest)} on the parent, or #html for markup that you trust`,
    const: "the value as a getter of the class",
    key: "#key beside #for",
    snippet: "a component, or content for a <slot>",
    render: "a component, or a <slot>",
  };
  return problems.foreignBlock(`{${keyword}`, advice[keyword.slice(1)] ?? "the result into data, and show it with #if");
}
