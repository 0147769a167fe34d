import { allTokens, print, printGroup, splitAtCommas, tokensOf, trim, type Token } from "../tokens.js";
import type { Node, Rule } from "./nodes.js";

/** Takes nested rules out of the style rules that hold them. `parent` is the selector list that `&` stands for. */
export function unnest(nodes: Node[], parent?: Rule): Node[] {
  const flat: Node[] = [];
  let open: Node[] | undefined;
  for (const node of nodes) {
    if (node.kind !== "property" && node.kind !== "other") {
      flat.push(...unnestRule(node, parent));
      open = undefined;
    } else if (!parent) flat.push(node);
    else if (open) open.push(node);
    else flat.push({ ...parent, body: (open = [node]) });
  }
  return flat;
}

function unnestRule(rule: Rule, parent: Rule | undefined): Node[] {
  const { kind, head, body = [] } = rule;
  if (kind === "style") return unnest(body, parent ? { ...rule, head: below(parent.head, head) } : rule);
  if (kind === "group") return [{ ...rule, body: unnest(body, parent) }];
  // In a scope's limit and in its rules, `&` is the scope's root.
  const root = tokensOf(head).find(({ opening }) => opening === "(");
  if (!parent || !root || /\bto\s*$/i.test(head.slice(0, root.start))) return [{ ...rule, body: unnest(body) }];
  const scope = `@scope (${below(parent.head, print(root.children))})${head.slice(root.end)}`;
  return [{ ...rule, head: scope, body: unnest(body) }];
}

const selectorsOf = (list: string): Token[][] => splitAtCommas(tokensOf(list)).map(trim);
const isRelative = ([first]: Token[]): boolean => /^[>+~]$/.test(first?.text ?? "");
const isParent = ({ text }: Token): boolean => text === "&";

function below(parentList: string, list: string): string {
  // Only directly in `@scope` can the outermost selector be relative.
  const parents = selectorsOf(parentList).map((each) => (isRelative(each) ? ":where(:scope)" : "") + print(each));
  const anywhere = `:is(${parents.join()})`;
  const leading = parents.length === 1 ? parents[0] : anywhere;
  const fill = (token: Token): string => {
    if (isParent(token)) return anywhere;
    return token.opening ? printGroup(token, token.children.map(fill).join("")) : token.text;
  };
  const resolve = (selector: Token[]): string => {
    const parts = selector.map(fill);
    if (isRelative(selector)) return leading + parts.join("");
    if (!allTokens(selector).some(isParent)) return `${leading} ${parts.join("")}`;
    return isParent(selector[0]) ? leading + parts.slice(1).join("") : parts.join("");
  };
  return selectorsOf(list).map(resolve).join();
}
