import {
  argumentsOf,
  attachable,
  isDocument,
  isHost,
  isPseudoElement,
  printSimple,
  someSimple,
  type Compound,
  type Selector,
  type Simple,
} from "./selector.js";
import { print, trim } from "./tokens.js";

export interface LightContext {
  /** The selector for the component's element. */
  host: string;
  /** Whether all that the enclosing rule matches is tied to the component. Absent at the top level. */
  parent?: "scoped" | "global";
  /** Inside `@scope`, where `:scope` is the enclosing rule's element as `&` is. */
  inScope?: boolean;
  /** A further condition on each element that the selector styles inside the component. */
  limit?: (selector: Selector) => string;
}

export interface Scoped {
  /** One selector or several. */
  text: string;
  global: boolean;
  /** Whether it styles an element of the template, which `isolated` must keep from nested components. */
  reach: "inside" | "beyond" | "as-parent";
}

/** `anchor` is tied to the component already, `global` is exempt, and `local` has to be inside the component. */
type Role = "anchor" | "global" | "local";

const PARENT: Compound = { combinator: "", simples: [{ text: "&", name: "&" }] };

/** Ties a selector to the component's tag. */
export function scopeSelector(written: Selector, context: LightContext): Scoped {
  const selector = context.parent ? withParent(written, context) : written;
  const roles = selector.map((compound) => roleOf(compound, context));
  const anchored = roles.includes("anchor");
  const firstLocal = anchored ? -1 : roles.indexOf("local");
  const reach = reachOf(selector, roles, context);
  const printed = selector.map((compound, index) => {
    const isLeading = roles.slice(0, index).every((role) => role === "global");
    const simples = printSimples(compound, context, isLeading && roles[index] !== "local");
    const isLimited = reach === "inside" && index === selector.length - 1;
    const limit = (isLimited && context.limit?.(selector)) || "";
    const inHost = index > 0 && index === firstLocal && compound.combinator !== " " ? `:is(${context.host} *)` : "";
    return compound.combinator + withCondition(compound, simples, inHost + limit).join("");
  });
  if (firstLocal >= 0) return { text: insertHost(selector, printed, firstLocal, context.host), global: false, reach };
  return { text: printed.slice(selector[0] === PARENT ? 1 : 0).join(""), global: !anchored, reach };
}

function insertHost(selector: Selector, printed: string[], firstLocal: number, host: string): string {
  const [before, after] = [printed.slice(0, firstLocal).join(""), printed.slice(firstLocal).join("")];
  if (firstLocal === 0) return `${host} ${after}`;
  // After `>`, `+` or `~` there is no room for the host, so the compound has a condition of its own.
  if (selector[firstLocal].combinator !== " ") return before + after;
  // A global ancestor may be above the host, the host itself, or inside it.
  const above = `${before} ${host}${after}`;
  const isAlwaysAbove = selector[firstLocal - 1].simples.some(isDocument);
  return isAlwaysAbove ? above : `${above},${before}:is(${host},${host} *)${after}`;
}

/** Spells out the `&` that a nested selector implies. */
function withParent(selector: Selector, context: LightContext): Selector {
  const [first, ...rest] = selector;
  if (!first || (!first.combinator && someSimple(selector, (simple) => isParent(simple, context)))) return selector;
  return [PARENT, { ...first, combinator: first.combinator || " " }, ...rest];
}

function isParent({ name }: Simple, { inScope }: LightContext): boolean {
  return name === "&" || (name === ":scope" && inScope === true);
}

function isOwnElement(simple: Simple, { parent }: LightContext): boolean {
  return isHost(simple) || (simple.name === "&" && !parent);
}

function isAlternatives({ name }: Simple): boolean {
  return name === ":is(" || name === ":where(";
}

function roleOf({ simples }: Compound, context: LightContext): Role {
  if (simples.some((simple) => isOwnElement(simple, context))) return "anchor";
  if (simples.some((simple) => isParent(simple, context))) return context.parent === "scoped" ? "anchor" : "global";
  if (simples[0]?.name === ":global(") {
    return someSimple([{ combinator: "", simples }], (simple) => isOwnElement(simple, context)) ? "anchor" : "global";
  }
  if (simples.some(isDocument)) return "global";
  for (const simple of simples.filter(isAlternatives)) {
    const roles = argumentsOf(simple).map((inner) => inner.map((compound) => roleOf(compound, context)));
    if (roles.some((each) => each.every((role) => role === "global"))) return "global";
    if (roles.flat().some((role) => role !== "local")) return "anchor";
  }
  return "local";
}

function reachOf(selector: Selector, roles: Role[], context: LightContext): Scoped["reach"] {
  const subject = selector.at(-1)?.simples ?? [];
  if (subject.some((simple) => isOwnElement(simple, context) || simple.name === ":global(")) return "beyond";
  if (subject.some((simple) => isParent(simple, context))) return "as-parent";
  const staysInside = (inner: Selector): boolean =>
    reachOf(
      inner,
      inner.map((compound) => roleOf(compound, context)),
      context,
    ) === "inside";
  if (roles.at(-1) !== "local") {
    const alternatives = subject.filter(isAlternatives).flatMap(argumentsOf);
    return alternatives.length > 0 && alternatives.every(staysInside) ? "inside" : "beyond";
  }
  const anchor = selector.findLastIndex(({ simples }) => simples.some((simple) => isOwnElement(simple, context)));
  return anchor >= 0 && /[+~]/.test(selector[anchor + 1].combinator) ? "beyond" : "inside";
}

/** With `scopeAlternatives`, each branch of `:is(:host, p)` is tied to the component by itself. */
function printSimples({ simples }: Compound, context: LightContext, scopeAlternatives = false): string[] {
  const asWritten = (selector: Selector): string =>
    selector.map((compound) => compound.combinator + printSimples(compound, context).join("")).join("");
  const scoped = (selector: Selector): string => {
    const isRelative = someSimple(selector, (simple) => isParent(simple, context));
    const parent = isRelative ? context.parent : undefined;
    return scopeSelector(selector, { ...context, parent, limit: undefined }).text;
  };
  const decidedByOthers = roleOf({ combinator: "", simples: simples.filter((each) => !isAlternatives(each)) }, context);
  return simples.map((simple, index) => {
    if (isOwnElement(simple, context)) return printHost(simple, index === 0 ? context.host : `:is(${context.host})`);
    const isMixed = isAlternatives(simple) && roleOf({ combinator: "", simples: [simple] }, context) !== "local";
    const ties = scopeAlternatives && isMixed && decidedByOthers === "local";
    return printSimple(simple, index === 0, ties ? scoped : asWritten);
  });
}

function printHost({ name, group }: Simple, host: string): string {
  if (!group) return host;
  const argument = print(trim(group.children));
  return host + (name === ":host(" ? attachable(argument) : `:is(${argument},${argument} *)`);
}

/** A condition has to come before any pseudo-element. */
function withCondition({ simples }: Compound, printed: string[], condition: string): string[] {
  const pseudoElement = simples.findIndex(isPseudoElement);
  return printed.toSpliced(pseudoElement < 0 ? printed.length : pseudoElement, 0, condition);
}
