import { itemsOf } from "../rules.js";
import { print, splitAtCommas, tokensOf, trim } from "../tokens.js";
import { isFallback, unlessSupported, type Lowering, type Node, type Rule } from "./nodes.js";

const BODY = "{top:0}";
/** Lists with such a selector are written so that all other browsers drop them. */
const VENDOR_SELECTOR = /:-[a-z]+-/i;
/** lightningcss would round it. */
const LONG_NUMBER = /(\d\.?){7}/;

/** Gives selectors and conditions the forms that the project's browsers need. */
export function lowerHeads(nodes: Node[], lowering: Required<Lowering>): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (node.kind === "property" || node.kind === "other" || isFallback(node)) return [node];
    const rule = { ...node, body: lowerHeads(node.body ?? [], lowering) };
    if (rule.kind === "style") return [...selectorFallback(rule, lowering), rule];
    return [{ ...rule, head: lowerCondition(rule.head, lowering) }];
  });
}

/** The heads of the rules that lightningcss makes of one, where the project's browsers cannot take it as it is. */
function loweredHeads(head: string, body: string, { shorten, lower }: Required<Lowering>): string[] {
  const answer = lower(head + body);
  if (!answer || answer === head + body || answer === shorten(head + body)) return [];
  return itemsOf(answer).flatMap((item) => {
    if (item.type === "declaration") return [];
    return item.type === "rule" ? print(item.prelude) : `${item.name} ${print(item.prelude)}`;
  });
}

/** A lowered selector may match other elements, as `:lang()` does for `:dir()`, or have another specificity. */
function selectorFallback(rule: Rule, lowering: Required<Lowering>): Rule[] {
  const heads = VENDOR_SELECTOR.test(rule.head) ? [] : loweredHeads(rule.head, BODY, lowering);
  const shortest = heads.length > 0 && lowering.shorten(rule.head + BODY);
  const fallbacks = heads.filter((head) => head + BODY !== shortest).map((head) => ({ ...rule, head }));
  if (fallbacks.length === 0) return [];
  const selectors = splitAtCommas(tokensOf(rule.head)).map((selector) => print(trim(selector)));
  const doubtful = selectors.filter((selector) => /[:[]/.test(selector));
  const tests = (doubtful.length > 0 ? doubtful : selectors).map((selector) => `selector(${selector})`);
  return [unlessSupported(tests, rule.start, fallbacks)];
}

function lowerCondition(head: string, lowering: Required<Lowering>): string {
  if (!/^@(media|supports)\b/i.test(head) || LONG_NUMBER.test(head) || /-webkit-/.test(head)) return head;
  return loweredHeads(head, `{a${BODY}}`, lowering)[0] ?? head;
}
