import { Draft } from "./draft.js";
import type { Isolation } from "./isolation.js";
import { isKeyframes, keyframesName } from "./keyframes.js";
import { isGrouping, type AtRule, type Item } from "./rules.js";
import { UNSCOPED, type Scoping } from "./scoping.js";
import { checkSelectors, parseSelectors, printUnscoped } from "./selector.js";
import type { Sheet } from "./sheet.js";
import { print, printGroup, type Token } from "./tokens.js";

/** New text for a token in a value or in a keyframes name. `parent` is the function that holds it. */
export type Replace = (token: Token, parent?: Token) => string | undefined;

const HOST: Token = { type: "symbol", text: "&", start: 0, end: 0, children: [] };

/** Writes one sheet's rules into the draft. */
export class Writer {
  constructor(
    private readonly draft: Draft,
    private readonly sheet: Sheet,
    private readonly replace: Replace,
  ) {}

  items(items: Item[], scoping: Scoping): void {
    for (const item of items) {
      if (item.type === "declaration") this.write(`${print(item.head)}${this.value(item.value)};`, item);
      else if (item.type === "at-rule") this.atRule(item, scoping);
      else {
        if (scoping !== UNSCOPED) checkSelectors(item.prelude, this.sheet.report);
        const { text, nested } = scoping.rewrite(item.prelude);
        this.block(text, item, () => this.items(item.body, nested));
      }
    }
  }

  /** Neighbouring rules share one `@scope`. */
  isolatedItems(items: Item[], isolation: Isolation): void {
    const rehearsal = new Writer(new Draft(), this.sheet, this.replace);
    const inside: Item[] = [];
    const flush = (): void => {
      if (inside.length === 0) return;
      this.block(isolation.atScope, inside[0], () => this.items(inside.splice(0), isolation.inside));
    };
    for (const item of items) {
      if (item.type === "at-rule" && item.body && isGrouping(item)) {
        const { body } = item;
        flush();
        this.block(headOf(item), item, () => this.isolatedItems(body, isolation));
        continue;
      }
      const copies = isolation.copiesFor((scoping) => rehearsal.items([item], scoping));
      if (copies.outside || !copies.inside) this.items([item], isolation.outside);
      if (copies.inside) inside.push(item);
    }
    flush();
  }

  private atRule(rule: AtRule, scoping: Scoping): void {
    const { body, name } = rule;
    if (!body) return this.write(`${headOf(rule)};`, rule);
    if (name === "@scope" && scoping !== UNSCOPED) return this.atScope(rule, body, scoping);
    const head = isKeyframes(rule) ? `${name} ${this.value(keyframesName(rule))}` : headOf(rule);
    this.block(head, rule, () => this.items(body, isGrouping(rule) ? scoping : UNSCOPED));
  }

  /** With no root of its own, a `@scope` starts at the component. Its limit is relative to the root. */
  private atScope(rule: AtRule, body: Item[], scoping: Scoping): void {
    const { prelude } = rule;
    const root = prelude[0]?.opening === "(" ? prelude[0] : undefined;
    const limit = prelude.find((token) => token.opening === "(" && token !== root);
    const { text, nested } = scoping.rewrite(root?.children ?? [HOST], true);
    const to = limit ? ` to (${parseSelectors(limit.children).map(printUnscoped).join()})` : "";
    this.block(`@scope (${text})${to}`, rule, () => this.items(body, nested));
  }

  private value(tokens: Token[], parent?: Token): string {
    const asWritten = (token: Token): string =>
      token.opening ? printGroup(token, this.value(token.children, token)) : token.text;
    return tokens.map((token) => this.replace(token, parent) ?? asWritten(token)).join("");
  }

  private block(head: string, item: Item, writeBody: () => void): void {
    this.write(`${head}{`, item);
    writeBody();
    this.write("}", item);
  }

  private write(text: string, item: Item): void {
    this.draft.write(text, this.sheet.originOf(item.start));
  }
}

function headOf({ keyword, prelude }: AtRule): string {
  return `${keyword.text} ${print(prelude)}`;
}
