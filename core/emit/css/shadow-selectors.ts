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

/** What the enclosing rule styles. Absent at the top level. */
export type ShadowParent = "host" | "other" | undefined;

/** Rewrites a selector for a shadow root, where the host has no features except through `:host(…)`. */
export function shadowSelector(selector: Selector, parent: ShadowParent): string {
  const compounds = selector.map((compound) => printCompound(compound, parent));
  if (hasOuterAncestor(selector, parent)) {
    const context = `:host-context(${compounds[0]})`;
    // Beside another selector in `:is()`, a browser without `:host-context()` keeps the rest of the rule.
    if (isHostCompound(selector[1], parent)) compounds.splice(0, 2, "", `:is(${context},:not(*))${compounds[1]}`);
    else compounds[0] = `:is(${compounds[0]},${context})`;
  }
  return compounds
    .map((text, index) => selector[index].combinator + text)
    .join("")
    .trim();
}

/** For a lone `:global(.dark)`, the selector of a host under it. */
export function hostContextOf(selector: Selector): string[] {
  const [first] = selector;
  const descendant: Compound = { combinator: " ", simples: [] };
  if (selector.length !== 1 || first.simples[0]?.name !== ":global(") return [];
  return hasOuterAncestor([first, descendant], undefined) ? [`:host-context(${printCompound(first, undefined)})`] : [];
}

/** The `p` or `& p` in `:global(.dark) { … }`, where the `.dark` may be outside the shadow root. */
export function underHostContext(selector: Selector, contexts: string[]): string | undefined {
  if (contexts.length === 0 || selector.length === 0) return undefined;
  const startsWithParent = !selector[0].combinator && selector[0].simples.every(({ name }) => name === "&");
  const rest = startsWithParent ? selector.slice(1) : selector;
  if (rest.length === 0 || rest[0].combinator.trim() || someSimple(rest, ({ name }) => name === "&")) return undefined;
  return `:is(&,${contexts.join()}) ${shadowSelector(rest, "other")}`;
}

export function stylesHost(selector: Selector, parent: ShadowParent): boolean {
  return selector.slice(-1).some((compound) => isHostCompound(compound, parent));
}

/** Whether the selector needs to see outside the shadow root further than `:host-context()` can. */
export function leavesShadow(selector: Selector, parent: ShadowParent): boolean {
  const inner = selector.slice(hasOuterAncestor(selector, parent) ? 1 : 0);
  return inner.some((compound, index) => isInDocument(compound) || (index > 0 && isHostCompound(compound, parent)));
}

/** `.dark &`, `html.dark p` or `:global(.dark) p`. */
function hasOuterAncestor([first, second]: Selector, parent: ShadowParent): boolean {
  if (second?.combinator !== " " || first.combinator || isHostCompound(first, parent)) return false;
  const globals = first.simples.filter(({ name }) => name === ":global(").map(argumentsOf);
  if (globals.flat().some((inner) => inner.length > 1)) return false;
  if (isHostCompound(second, parent)) return true;
  const mayLead = !parent || second.simples.some(({ name }) => name === "&");
  return mayLead && (first.simples[0].name === ":global(" || isInDocument(first));
}

function isInDocument({ simples }: Compound): boolean {
  const globals = simples.filter(({ name }) => name === ":global(").flatMap(argumentsOf);
  return simples.some(isDocument) || globals.flat().some(isInDocument);
}

function namesHost(simple: Simple, parent: ShadowParent): boolean {
  return isHost(simple) || (simple.name === "&" && parent !== "other");
}

function isHostCompound({ simples }: Compound, parent: ShadowParent): boolean {
  return simples.some((simple) => namesHost(simple, parent));
}

function printCompound(compound: Compound, parent: ShadowParent): string {
  const { simples } = compound;
  const asWritten = (selector: Selector): string =>
    selector.map((inner) => inner.combinator + printCompound(inner, parent)).join("");
  if (!isHostCompound(compound, parent)) {
    return simples.map((simple, index) => printSimple(simple, index === 0, asWritten)).join("");
  }
  const pseudoElement = simples.findIndex(isPseudoElement);
  const own = pseudoElement < 0 ? simples : simples.slice(0, pseudoElement);
  const hosts = own.filter((simple) => namesHost(simple, parent));
  // `:host:has()` looks into the shadow tree, and `:host(:has())` at the light children.
  const outside = [...own.filter(({ name }) => name === ":has("), ...simples.slice(own.length)];
  const features = own.filter((simple) => !hosts.includes(simple) && !outside.includes(simple));
  const print = (list: Simple[]): string => list.map((simple) => printSimple(simple, false, asWritten)).join("");
  const host = hosts.map(({ name, text }) => (name === "&" && !parent ? ":host" : text)).join("");
  if (features.length === 0) return host + print(outside);
  return `${host === ":host" ? "" : host}:host(${attachable(print(features))})${print(outside)}`;
}
