import { descriptions, type Description } from "./description.js";

export interface Warning {
  /** Stable, with an entry in docs/development-checks.md. */
  code: string;
  message: string;
  fix: string;
}

/** The template line of each server-rendered node that has been checked. */
export const lines = new WeakMap<Node, number>();

const printed = new Set<string>();

export const parentOf = (node: Node): Node | null => (node instanceof ShadowRoot ? node.host : node.parentNode);

const frame = ({ tag, file }: Description, line: number | string): string => `\n    in <${tag}> (${file}:${line})`;

function chainOf(element: Element, line?: number): string {
  const own = descriptions.get(element.localName)!;
  let chain = frame(own, line ?? own.line);
  let inner = element;
  for (let node = parentOf(element); node; node = parentOf(node)) {
    const outer = descriptions.get((node as Element).localName);
    if (!outer) continue;
    // A component that only shows the inner one in a slot has no line for it.
    const uses = outer.uses[inner.localName];
    const exact = uses?.find((use) => use == lines.get(inner));
    chain += frame(outer, exact ?? uses?.join(" or ") ?? outer.line);
    if (uses) inner = node as Element;
  }
  return chain;
}

function print({ code, message, fix }: Warning, chain: string, ...details: unknown[]): void {
  const text = `[prism] ${code}: ${message}\n${fix}${chain}`;
  // One mistake in a row's template would otherwise be printed for every row.
  const key = text.replace(/\[\d+\]/g, "[]");
  if (!printed.has(key)) console.warn("%s", text, ...details);
  printed.add(key);
}

/** Warns about a component, a moment later: while it renders, it is not yet inside its owners. */
export const warn = (element: Element, warning: Warning, line?: number): void =>
  queueMicrotask(() => print(warning, chainOf(element, line), element));

export const warnOfModule = (description: Description, warning: Warning): void =>
  print(warning, frame(description, description.line));

const shorten = (text: string): string => (text.length > 60 ? `${text.slice(0, 60)}…` : text);

export const quote = (text: string): string => JSON.stringify(shorten(text));

/** A value, as a message names it. */
export function show(value: unknown): string {
  if (typeof value == "string") return `the string ${quote(value)}`;
  if (typeof value == "function") return "a function";
  if (value == null) return `${value}`;
  if (typeof value != "object") return `the ${typeof value} ${String(value)}`;
  const name = Object.getPrototypeOf(value)?.constructor?.name || "Object";
  return name == "Object" || name == "Array" ? `an ${name.toLowerCase()}` : `an instance of ${name}`;
}
