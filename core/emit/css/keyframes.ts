import { flatten, type AtRule, type Declaration, type Item } from "./rules.js";
import { escape, print, splitAtCommas, trim, valueOf, type Token } from "./tokens.js";

const ANIMATION = /^(-\w+-)?animation(-name)?$/;
/** In the shorthand, the first word of each of these sets is a keyword, even if keyframes have that name. */
const KEYWORDS = [
  /^(linear|ease(-in)?(-out)?|step-(start|end))$|^(linear|steps|cubic-bezier)\(/i,
  /^(infinite|[\d.]+)$/i,
  /^(normal|reverse|alternate(-reverse)?)$/i,
  /^(none|forwards|backwards|both)$/i,
  /^(running|paused)$/i,
];

export function isKeyframes(item: Item): item is AtRule {
  return item.type === "at-rule" && /^@(-\w+-)?keyframes$/.test(item.name);
}

/** The name in `@keyframes :global(name)`, or else the whole prelude. */
export function keyframesName({ prelude }: AtRule): Token[] {
  return prelude[1]?.opening === "global(" ? trim(prelude[1].children) : prelude;
}

/** New text for each token that names keyframes which these items define. */
export function renameKeyframes(items: Item[], tag: string): Map<Token, string> {
  const all = flatten(items);
  const definitions = all.flatMap((item) => (isKeyframes(item) && item.prelude.length === 1 ? item.prelude : []));
  const defined = new Set(definitions.map(valueOf));
  const uses = animationNames(all.filter((item) => item.type === "declaration"));
  const tokens = [...definitions, ...uses.filter((token) => defined.has(valueOf(token)))];
  return new Map(tokens.map((token) => [token, escape(`${tag}_${valueOf(token)}`)]));
}

/** Follows `var()` into its fallback, and into the custom properties that the same items set. */
function animationNames(declarations: Declaration[]): Token[] {
  const names: Token[] = [];
  const followed = new Set<string>();
  const values = declarations
    .filter(({ property }) => ANIMATION.test(property))
    .map(({ property, value }) => ({ value, isShorthand: !property.endsWith("-name") }));
  for (const { value, isShorthand } of values) {
    for (const animation of splitAtCommas(value)) names.push(...namesIn(animation, isShorthand));
    for (const { children } of value.filter((token) => token.opening === "var(")) {
      const [name, ...fallbacks] = splitAtCommas(children);
      const variable = print(trim(name));
      const settings = followed.has(variable) ? [] : declarations.filter(({ property }) => property === variable);
      followed.add(variable);
      const sources = [...fallbacks, ...settings.map((setting) => setting.value)];
      for (const source of sources) values.push({ value: source, isShorthand });
    }
  }
  return names;
}

function namesIn(animation: Token[], isShorthand: boolean): Token[] {
  const unused = new Set(isShorthand ? KEYWORDS : []);
  return animation.filter((token, index) => {
    const keyword = [...unused].find((pattern) => pattern.test(token.text));
    if (keyword) return !unused.delete(keyword);
    return (token.type === "word" || token.type === "string") && animation[index - 1]?.text !== "!";
  });
}
