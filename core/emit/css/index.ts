import type { Problem, Report } from "../../diagnostics/diagnostic.js";
import type { StyleBlock } from "../../parse/ast.js";
import type { SourceMap } from "../../result.js";
import { Draft } from "./draft.js";
import { Inliner, type InlineOptions } from "./imports.js";
import { Isolation } from "./isolation.js";
import { renameKeyframes } from "./keyframes.js";
import { runLightning, supportsAtScope } from "./lightning.js";
import { lightScoping, shadowScoping } from "./scoping.js";
import { readSheet, type Sheet } from "./sheet.js";
import { escape } from "./tokens.js";
import { Urls, type StyleUrl } from "./urls.js";
import { Writer, type Replace } from "./writer.js";

export interface StylesInput {
  /** The whole `.prism` file. */
  source: string;
  style: StyleBlock;
  file: string;
  tag: string;
  shadow: boolean;
  /** The tags of the components in the template, this one's too if it uses itself. */
  nestedTags: string[];
  minify: boolean;
  /** Resolved, as in `["chrome 120", "safari 17.0"]`. */
  browserslist?: string[];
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
  const { source, style, file } = input;
  const log = createLog(report);
  const originOf = (offset: number): number => style.start + offset;
  const sheet = readSheet(source.slice(style.start, style.end), {
    file,
    originOf,
    report: (problem, at) => log.report(problem, { start: originOf(at.start), end: originOf(at.end) }),
  });
  const urls = new Urls(file, source);
  const draft = writeDraft(sheet, input, urls, log.report);
  if (log.failed) return { code: "", urls: [] };
  const problems: [Problem, number][] = [];
  const result = runLightning(draft.text, input, (problem, at) => problems.push([problem, draft.originOf(at.start)]));
  // Only the inside of `:global(…)` has not been checked yet, and imported sheets have none.
  for (const [problem, start] of problems) {
    const isNew = problem.severity !== "warning" && !/^@import/i.test(source.slice(start, start + "@import".length));
    if (isNew || !result) log.report(problem, { start, end: start });
  }
  if (!result || log.failed) return { code: "", urls: [] };
  const code = result.code.trim() && result.code;
  const map = result.mappings === undefined ? undefined : draft.sourceMap(result.mappings, file, source);
  return { code, map, urls: urls.usedIn(code) };
}

/** Keeps CSS from ending the HTML `<style>` that holds it. It comes last, as lightningcss would undo it. */
export function escapeStyleText(css: string): string {
  return css.replace(/<\/(?=style)/gi, "<\\/");
}

function writeDraft(sheet: Sheet, input: StylesInput, urls: Urls, report: Report): Draft {
  const { tag, shadow, inline, nestedTags } = input;
  const body = new Draft();
  const inliner = inline && new Inliner(sheet, inline, urls, report);
  const items = inliner?.writeImports(body) ?? sheet.items;
  // A shadow root has keyframes names of its own.
  const renamed = renameKeyframes(shadow ? [] : items, tag);
  const replace: Replace = (token, parent) => renamed.get(token) ?? (inline && urls.replace(token, parent, sheet.file));
  const writer = new Writer(body, sheet, replace);
  if (shadow) writer.items(items, shadowScoping(sheet.report));
  else if (!input.style.isolated || nestedTags.length === 0) writer.items(items, lightScoping({ host: escape(tag) }));
  else writer.isolatedItems(items, new Isolation(tag, nestedTags, supportsAtScope(input.browserslist)));
  const draft = new Draft();
  draft.write([...sheet.licences, ...(inliner?.licences ?? [])].join(""), input.style.start);
  draft.append(body);
  return draft;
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
