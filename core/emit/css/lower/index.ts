import { isKeyframes } from "../keyframes.js";
import { rewriterFor } from "../lightning.js";
import { isGrouping, type AtRule, type Declaration, type Item, type StyleRule } from "../rules.js";
import { print } from "../tokens.js";
import { compactPrelude, compactSelector } from "./compact.js";
import { asWritten, lowerDeclarations } from "./declarations.js";
import { lowerHeads } from "./heads.js";
import { unnest } from "./nesting.js";
import { isFallback, type Lowering, type Node, type Rule } from "./nodes.js";

export interface OutputOptions {
  minify: boolean;
  /** Resolved, as in `["chrome 120", "safari 17.0"]`. */
  browserslist?: string[];
}

/** What a block holds: a sheet's rules, an element's styles, frames, a frame's styles, or something else. */
type Content = "rules" | "styles" | "frames" | "frame" | "unknown";

/** A browser that can read the items makes the same of the result. Nothing is merged, moved or worked out for it. */
export function lowerSheet(items: Item[], { minify, browserslist }: OutputOptions): Node[] {
  const shorten = rewriterFor();
  const lower = browserslist && rewriterFor(browserslist);
  // A browser drops a declaration that is in no rule. At the end of a sheet it would spoil the next one.
  const rules = items.filter(
    (item) => item.type !== "declaration" && !(item.type === "at-rule" && item.name === "@charset"),
  );
  const nodes = toNodes(rules, "rules", { minify, shorten, lower }, true);
  if (!lower) return tidy(nodes);
  const nested = "a{& b{top:0}}";
  const flat = lower(nested) === shorten(nested) ? nodes : unnest(nodes);
  return tidy(lowerHeads(flat, { minify, shorten, lower }));
}

/** @param mayGuard False within a fallback, which needs none of its own. */
function toNodes(items: Item[], content: Content, lowering: Lowering, mayGuard: boolean): Node[] {
  return runsOf(items).flatMap((run) => {
    if (!Array.isArray(run)) {
      const [rule, inner] = toRule(run, content, lowering.minify);
      return { ...rule, body: run.body && toNodes(run.body, inner, lowering, mayGuard && !isFallback(rule)) };
    }
    if (content === "styles" || content === "frame")
      return lowerDeclarations(run, lowering, mayGuard && content === "styles");
    return run.map((declaration) => asWritten(declaration, lowering.minify));
  });
}

/** Puts neighbouring declarations together. */
function runsOf(items: Item[]): (StyleRule | AtRule | Declaration[])[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (item.type !== "declaration") runs.push(item);
    else if (Array.isArray(last)) last.push(item);
    else runs.push([item]);
  }
  return runs;
}

function toRule(item: StyleRule | AtRule, content: Content, minify: boolean): [Rule, Content] {
  const { start, prelude } = item;
  const isKnown = content === "rules" || content === "styles";
  if (item.type === "rule") {
    const head = minify ? compactSelector(prelude) : print(prelude);
    if (isKnown) return [{ kind: "style", start, head }, "styles"];
    return [{ kind: "other", start, head }, content === "frames" ? "frame" : "unknown"];
  }
  const head = `${item.keyword.text} ${minify ? compactPrelude(item.name, prelude) : print(prelude)}`.trimEnd();
  if (isKnown && item.body && isGrouping(item)) return [{ kind: "group", start, head }, content];
  if (isKnown && item.body && item.name === "@scope") return [{ kind: "scope", start, head }, "rules"];
  return [{ kind: "other", start, head }, isKeyframes(item) ? "frames" : "unknown"];
}

/** Drops the rules that do nothing, and the fallbacks that a sheet had from an earlier run. */
function tidy(nodes: Node[]): Node[] {
  const kept: Node[] = [];
  for (const node of nodes) {
    if (node.kind === "property" || node.kind === "other") {
      kept.push(node);
      continue;
    }
    const rule = { ...node, body: tidy(node.body ?? []) };
    // An empty layer still takes its place in the order.
    const isEmpty = rule.body.length === 0 && !/^@layer/i.test(rule.head);
    if (!isEmpty && !(isFallback(rule) && contentOf(rule) === contentOf(kept.at(-1)))) kept.push(rule);
  }
  return kept;
}

const contentOf = (node: Node | undefined): string | undefined =>
  JSON.stringify(node, (key, value: unknown) => (key === "start" ? undefined : value));
