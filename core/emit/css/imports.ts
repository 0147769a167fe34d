import { cssImportNotFound, cssRemoteImport, cssTooManyImports } from "../../diagnostics/styles.js";
import type { Host } from "../../host.js";
import { decodeSheet } from "../../parse/decode.js";
import { Draft } from "./draft.js";
import type { AtRule, Item } from "./rules.js";
import { UNSCOPED } from "./scoping.js";
import type { Sheet } from "./sheet.js";
import { print, trim, valueOf, type Token } from "./tokens.js";
import { decodePath, isLocal, replaceUrls, type Link } from "./urls.js";
import { Writer } from "./writer.js";

export interface InlineOptions {
  host: Host;
  /** Gains each imported sheet. */
  dependencies: Set<string>;
}

/** `origin` is the place of the `@import`. */
export type ReadImported = (file: string, css: string, origin: number) => Sheet;

/** Sheets that each import the next one twice would otherwise grow exponentially. */
const MAX_IMPORTS = 500;

/** Puts imported sheets in place of their `@import`s, where no bundler does. */
export class Inliner {
  readonly licences = new Set<string>();
  /** Imports of other sites have to come before every rule, and so before all that is inlined. */
  private readonly remote = new Draft();
  private readonly local = new Draft();
  private count = 0;

  constructor(
    private readonly root: Sheet,
    private readonly options: InlineOptions,
    private readonly link: Link | undefined,
    private readonly read: ReadImported,
  ) {}

  /** Writes the root sheet's imports, and returns its other items. */
  writeImports(draft: Draft): Item[] {
    const { items } = this.root;
    const first = Math.max(items.findIndex(isImport), 0);
    new Writer(draft, this.root, replaceUrls(this.link, this.root.file)).items(items.slice(0, first), UNSCOPED);
    const end = items.findLastIndex(isImport) + 1;
    this.writeItems(items.slice(first, end), this.root, [this.root.file], []);
    draft.append(this.remote);
    draft.append(this.local);
    return items.slice(end);
  }

  private writeItems(items: Item[], sheet: Sheet, chain: string[], conditions: Token[][]): void {
    const writer = new Writer(this.local, sheet, replaceUrls(this.link, sheet.file));
    let mayImport = true;
    for (const item of items) {
      const name = item.type === "at-rule" && !item.body ? item.name : "";
      mayImport &&= /^@(charset|import|layer)$/.test(name);
      if (isImport(item)) {
        if (mayImport) this.inline(item, sheet, chain, conditions);
      } else if (name !== "@charset") writer.items([item], UNSCOPED);
    }
  }

  private inline(rule: AtRule, from: Sheet, chain: string[], outerConditions: Token[][]): void {
    const [target, ...rest] = rule.prelude;
    const url = valueOf(target);
    const origin = from.originOf(rule.start);
    const conditions = [...outerConditions, trim(rest)].filter((tokens) => tokens.length > 0);
    if (!isLocal(url)) {
      if (conditions.length > 1) return from.report(cssRemoteImport(url), target);
      return this.remote.write(`@import ${target.text} ${print(conditions.flat())};`, origin);
    }
    if (this.count++ === MAX_IMPORTS) from.report(cssTooManyImports(MAX_IMPORTS), target);
    if (this.count > MAX_IMPORTS) return;
    const found = this.find(url, from.file);
    if (!found) return from.report(cssImportNotFound(url), target);
    // A browser, too, skips an import that would close a cycle.
    if (chain.includes(found.file)) return;
    const sheet = this.read(found.file, found.css, origin);
    for (const licence of sheet.licences) this.licences.add(licence);
    const wrappers = wrappersFor(trim(rest));
    for (const wrapper of wrappers) this.local.write(`${wrapper}{`, origin);
    this.writeItems(sheet.items, sheet, [...chain, sheet.file], conditions);
    this.local.write("}".repeat(wrappers.length), origin);
  }

  private find(url: string, importer: string): { file: string; css: string } | undefined {
    const { host, dependencies } = this.options;
    for (const file of candidatesFor(url, importer, host)) {
      // To a bundler, the name of a package means its script.
      if (file === undefined || /\.[cm]?[jt]sx?$/.test(file)) continue;
      dependencies.add(file);
      const content = host.readFile(file);
      if (content !== undefined) return { file, css: decodeSheet(content) };
    }
    return undefined;
  }
}

/** `theme.css` is a neighbouring file if there is one, and else an alias or a package. */
function* candidatesFor(url: string, importer: string, host: Host): Generator<string | undefined> {
  const path = decodePath(url.replace(/[?#].*/s, ""));
  const name = path.replace(/^~(?!\/)/, "");
  if (!/^\.\.?\//.test(path)) yield host.resolve(`./${path}`, importer, "value");
  yield host.resolve(name, importer, "value");
  yield host.findStyle?.(name, importer);
}

export function isImport(item: Item): item is AtRule & { name: "@import" } {
  return item.type === "at-rule" && item.name === "@import" && item.prelude.length > 0;
}

/** The at-rules that mean the same as an import's `layer(…) supports(…) media`, outermost first. */
function wrappersFor(conditions: Token[]): string[] {
  let rest = conditions;
  const take = (pattern: RegExp): Token | undefined => {
    const [first] = rest;
    if (!first || !pattern.test(first.text)) return undefined;
    rest = trim(rest.slice(1));
    return first;
  };
  const layer = take(/^layer(\(|$)/i);
  const supports = take(/^supports\(/i);
  return [
    rest.length > 0 && `@media ${print(rest)}`,
    supports && `@supports (${print(supports.children)})`,
    layer && `@layer ${print(layer.children)}`,
  ].filter((wrapper) => typeof wrapper === "string");
}
