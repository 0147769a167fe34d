import type { Report } from "../../diagnostics/diagnostic.js";
import { inImportedSheet } from "../../diagnostics/styles.js";
import type { StyleBlock } from "../../parse/ast.js";
import type { SourceMap } from "../../result.js";
import { Draft } from "./draft.js";
import type { Preprocessed } from "./hooks.js";
import { Inliner, type InlineOptions, type ReadImported } from "./imports.js";
import { Isolation } from "./isolation.js";
import { renameKeyframes } from "./keyframes.js";
import { supportsAtScope } from "./lightning.js";
import { Lines } from "./lines.js";
import type { OutputOptions } from "./lower/index.js";
import { Origins } from "./origins.js";
import { readPreprocessed, splitAtOwnRules } from "./preprocessed.js";
import { printSheet } from "./printer.js";
import { itemsOf } from "./rules.js";
import { lightScoping, shadowScoping, UNSCOPED } from "./scoping.js";
import { asWarnings, readSheet, type Sheet } from "./sheet.js";
import { escape } from "./tokens.js";
import { relativePath, replaceUrls, Urls, type StyleUrl } from "./urls.js";
import { Writer, type Replace } from "./writer.js";

export interface StylesInput extends OutputOptions {
  /** The whole `.prism` file. */
  source: string;
  style: StyleBlock;
  file: string;
  tag: string;
  shadow: boolean;
  /** The tags of the components in the template, this one's too if it uses itself. */
  nestedTags: string[];
  /** Takes the place of the text of `style`. */
  preprocessed?: Preprocessed;
  sourceMap: boolean;
  /** Given where no CSS bundler follows, so that `@import` and `url()` have to be dealt with here. */
  inline?: InlineOptions;
}

export interface CompiledStyles {
  /** Empty where there is an error. */
  code: string;
  map?: SourceMap;
  urls: StyleUrl[];
}

export function compileStyles(input: StylesInput, report: Report): CompiledStyles {
  const { source, file, preprocessed } = input;
  const log = createLog(report);
  const origins = new Origins(file, source);
  const sheet = preprocessed
    ? readPreprocessed(preprocessed, input.style, origins, log.report)
    : readBlock(input, log.report);
  const urls = new Urls(file, source);
  const { draft, licences } = writeDraft(sheet, input, urls, log.report);
  if (log.failed) return { code: "", urls: [] };
  const output = printSheet(itemsOf(draft.text), draft, licences, input);
  return { code: output.text, map: input.sourceMap ? output.sourceMap(origins) : undefined, urls: urls.all };
}

/** Keeps CSS from ending the HTML `<style>` that holds it. */
export function escapeStyleText(css: string): string {
  return css.replace(/<\/(?=style)/gi, "<\\/");
}

function readBlock({ source, style, file }: StylesInput, reportInFile: Report): Sheet {
  const originOf = (offset: number): number => style.start + offset;
  const report: Report = (problem, at) => reportInFile(problem, { start: originOf(at.start), end: originOf(at.end) });
  return readSheet(source.slice(style.start, style.end), { file, originOf, report }, report);
}

function writeDraft(
  sheet: Sheet,
  input: StylesInput,
  urls: Urls,
  report: Report,
): { draft: Draft; licences: string[] } {
  const { tag, shadow, inline, nestedTags } = input;
  const draft = new Draft();
  const link = inline && urls.link;
  const inliner = inline && new Inliner(sheet, inline, link, importReader(input, report));
  const { imported, own } = splitAtOwnRules(inliner?.writeImports(draft) ?? sheet.items);
  // A shadow root has keyframes names of its own.
  const renamed = renameKeyframes(shadow ? [] : own, tag);
  const replaceUrl = replaceUrls(link, sheet.file);
  const replace: Replace = (token, parent) => renamed.get(token) ?? replaceUrl(token, parent);
  const writer = new Writer(draft, sheet, replace);
  writer.items(imported, UNSCOPED);
  if (shadow) writer.items(own, shadowScoping(sheet.report));
  else if (!input.style.isolated || nestedTags.length === 0) writer.items(own, lightScoping({ host: escape(tag) }));
  else writer.isolatedItems(own, new Isolation(tag, nestedTags, supportsAtScope(input.browserslist)));
  return { draft, licences: [...sheet.licences, ...(inliner?.licences ?? [])] };
}

/** All of an imported sheet, and each of its problems, is placed at the `@import`. */
function importReader({ file: component, source, style }: StylesInput, reportInFile: Report): ReadImported {
  return (file, css, origin) => {
    const start = origin < source.length ? origin : style.start;
    const report: Report = (problem, at) => {
      const [line, column] = new Lines(css).positionOf(at.start);
      const place = `${relativePath(component, file)}:${line + 1}:${column + 1}`;
      reportInFile(inImportedSheet(problem, place), { start, end: start + "@import".length });
    };
    return readSheet(css, { file, report, originOf: () => origin }, asWarnings(report));
  };
}

/** Reports each problem once, though a rule may be written twice and a sheet imported twice. */
function createLog(report: Report): { report: Report; failed: boolean } {
  const seen = new Set<string>();
  const log: ReturnType<typeof createLog> = {
    failed: false,
    report(problem, at) {
      const key = `${at.start} ${problem.message}`;
      if (!seen.has(key)) report(problem, at);
      seen.add(key);
      log.failed ||= problem.severity !== "warning";
    },
  };
  return log;
}
