import type { Problem, Report } from "../../diagnostics/diagnostic.js";
import { cssMissingSemicolon, cssSyntax, cssUnknown } from "../../diagnostics/styles.js";
import type { Span } from "../../parse/ast.js";
import { isKeyframes, keyframesName } from "./keyframes.js";
import { complaintsAbout, type Complaint } from "./lightning.js";
import { flatten, type Item } from "./rules.js";
import { print } from "./tokens.js";

/** Reports what a browser would drop, and warns of what only a browser can judge. */
export function checkSheet(css: string, items: Item[], report: Report): void {
  const all = flatten(items);
  for (const [complaint, start] of complaintsAbout(all.flatMap(unreadableIn).reduce(blankOut, css))) {
    const around = all.findLast((item) => item.start <= start);
    const problem = toProblem(complaint, around && unjudged(complaint, around, start));
    if (problem) report(problem, { start, end: start });
  }
  for (const item of all) {
    if (item.type !== "declaration" || /^--|filter$/.test(item.property)) continue;
    const colon = item.value.find((token) => token.text === ":");
    if (colon) report(cssMissingSemicolon(item.property), colon);
  }
}

/** What lightningcss refuses and is no mistake: hacks, declarations in `@scope`, and `:global()` around a keyframes name. */
function unreadableIn(item: Item): Span[] {
  if (item.type === "declaration") return /^\*[a-z-]+\s*:$/i.test(print(item.head)) ? [item] : [];
  if (item.type === "rule") return [];
  if (item.name === "@scope") return (item.body ?? []).filter((inner) => inner.type === "declaration");
  if (!isKeyframes(item) || keyframesName(item) === item.prelude) return [];
  const [{ start }, { end }] = item.prelude;
  return [
    { start, end: start + ":global(".length },
    { start: end - 1, end },
  ];
}

/** Offsets and lines stay the same. */
function blankOut(css: string, { start, end }: Span): string {
  return css.slice(0, start) + css.slice(start, end).replace(/./g, " ") + css.slice(end);
}

/** Conditions and pseudo-elements gain syntax faster than lightningcss does. Gives the text that is in doubt. */
function unjudged({ value }: Complaint, item: Item, offset: number): string | undefined {
  if (item.type === "declaration") return undefined;
  const prelude = print(item.prelude);
  if (item.type === "rule") {
    const reason = (value as { type?: string } | undefined)?.type ?? "";
    return prelude.includes("::") && /^Invalid(State|PseudoClass)/.test(reason) ? prelude : undefined;
  }
  const isOpenEnded =
    item.name === "@container" || prelude.includes("\\") || item.prelude.some(({ opening }) => opening);
  const isInPrelude = offset <= (item.prelude.at(-1)?.end ?? 0) + 1;
  return isOpenEnded && isInPrelude && item.name !== "@scope" ? `${item.name} ${prelude}` : undefined;
}

function toProblem({ message, type, value }: Complaint, inDoubt?: string): Problem | undefined {
  if (type === "AtRuleInvalid") return cssUnknown(`@${String(value)}`);
  const detail = value as { type?: string; value?: string } | undefined;
  if (detail?.type === "EmptySelector") return cssSyntax("expected a selector");
  if (detail?.type === "UnsupportedPseudoElement") return cssUnknown(`::${detail.value}`);
  if (detail?.type === "UnsupportedPseudoClass") {
    return /^(global|host-context)$/i.test(detail.value ?? "") ? undefined : cssUnknown(`:${detail.value}`);
  }
  if (inDoubt && !type?.startsWith("UnexpectedImport")) return cssUnknown(inDoubt);
  // Tokens are named as Rust prints them: `Ident("red")`, `Delim('.')`.
  const plain = message.replace(/\b[A-Z]\w+\((["'])(.*?)\1\)/g, '"$2"').replace(/\.$/, "");
  return cssSyntax(plain.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase()));
}
