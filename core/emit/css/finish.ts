import type { Problem, Report } from "../../diagnostics/diagnostic.js";
import type { Host } from "../../host.js";
import type { Span } from "../../parse/ast.js";
import { decodeSheet } from "../../parse/decode.js";
import type { SourceMap } from "../../result.js";
import { Draft } from "./draft.js";
import { Inliner, isImport } from "./imports.js";
import type { OutputOptions } from "./lower/index.js";
import { Origins } from "./origins.js";
import { printSheet } from "./printer.js";
import { flatten, itemsOf, type Item } from "./rules.js";
import { UNSCOPED } from "./scoping.js";
import { readSheet, type Sheet } from "./sheet.js";
import { print, tokenize, valueOf, type Token } from "./tokens.js";
import { isLocal, localUrlOf, replaceUrls, type Link } from "./urls.js";
import { Writer } from "./writer.js";

export interface SheetOptions extends OutputOptions {
  file: string;
  /** Given, local `@import`s are replaced by what they name. */
  host?: Host;
  link?: Link;
  /** Whether to look in a file for what a browser would drop. */
  isChecked?(file: string): boolean;
  /** The text is several sheets, end to end. */
  isJoined?: boolean;
}

export interface SheetProblem {
  problem: Problem;
  file: string;
  /** What `at` is a part of. */
  css: string;
  at: Span;
  /** Some of the sheet could not be read, so the code is of no use. */
  isFatal: boolean;
}

/** Lowers and minifies a style sheet that needs no scoping, exactly as a component's styles are. */
export function finishSheet(
  css: string,
  options: SheetOptions,
): { code: string; map: SourceMap; problems: SheetProblem[] } {
  const { file, host, link, isChecked } = options;
  const text = decodeSheet(css);
  const origins = new Origins(file, text);
  const problems: SheetProblem[] = [];
  const read = (file: string, css: string): Sheet => {
    const first = origins.placeOf(origins.add(file, css));
    const reporter = (isFatal: boolean): Report => {
      return (problem, at) => problem.severity !== "warning" && problems.push({ problem, file, css, at, isFatal });
    };
    const place = { file, report: reporter(true), originOf: (offset: number) => first + offset };
    return readSheet(withEndClosed(css), place, isChecked?.(file) ? reporter(false) : undefined);
  };
  const sheet = read(file, text);
  const draft = new Draft();
  const inliner = host && new Inliner(sheet, { host, dependencies: new Set() }, link, read);
  const items = inliner?.writeImports(draft) ?? sheet.items;
  new Writer(draft, sheet, replaceUrls(link, file)).items(options.isJoined ? withOnePrelude(items) : items, UNSCOPED);
  const readable = problems.some(({ isFatal }) => isFatal) ? [] : itemsOf(draft.text);
  const output = printSheet(readable, draft, [...sheet.licences, ...(inliner?.licences ?? [])], options);
  return { code: output.text, map: output.sourceMap(origins), problems };
}

/** To a browser, the end of a file closes the last comment and the blocks that are still open. */
function withEndClosed(css: string): string {
  const endings = ["", "}", "}}", "}}}", "*/"];
  return css + (endings.find((ending) => tokenize(css + ending, () => {})) ?? "");
}

/** Moves up the rules that are valid only at the top. Leading `@layer`s stay above them, to keep their order. */
function withOnePrelude(items: Item[]): Item[] {
  const isStatement = (name: string) => (item: Item) => item.type === "at-rule" && item.name === name && !item.body;
  const once = (name: string): Item[] => {
    const textOf = (item: Item): string => ("prelude" in item ? print(item.prelude) : "");
    return [...new Map(items.filter(isStatement(name)).map((item) => [textOf(item), item])).values()];
  };
  const firstOther = items.findIndex((item) => !isStatement("@layer")(item));
  if (firstOther < 0) return items;
  const rest = items.slice(firstOther).filter((item) => !isImport(item) && !isStatement("@namespace")(item));
  return [...items.slice(0, firstOther), ...once("@import"), ...once("@namespace"), ...rest];
}

/** Each `url()`, image and `@import` in a sheet that names a file. */
export function localUrlsIn(css: string): (Span & { url: string; isImport: boolean })[] {
  const search = (tokens: Token[], parent?: Token): ReturnType<typeof localUrlsIn> =>
    tokens.flatMap((token) => {
      const url = localUrlOf(token, parent);
      return url ? [{ url, start: token.start, end: token.end, isImport: false }] : search(token.children, token);
    });
  return flatten(itemsOf(css)).flatMap((item) => {
    if (item.type === "declaration") return search(item.value);
    if (!isImport(item)) return [];
    const [{ start, end }] = item.prelude;
    const url = valueOf(item.prelude[0]);
    return isLocal(url) ? [{ url, start, end, isImport: true }] : [];
  });
}
