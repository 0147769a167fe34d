import MagicString from "magic-string";
import { parse, type DefaultTreeAdapterTypes as Html } from "parse5";
import { decodeText, readBytes } from "../../adapter/files.js";
import { BuildError } from "../../adapter/report.js";
import { DEFAULT_SHELL, parseShell } from "../../runtime/server/pages/index.js";
import { shown, UsageError } from "../errors.js";
import type { Settings } from "../settings/schema.js";

const VERBATIM = new Set(["pre", "textarea", "script", "style"]);

/** The HTML shell, checked, with its slots still in it. */
export function loadShell(settings: Settings): string {
  const { templatePath } = settings;
  if (!templatePath) return tidy(DEFAULT_SHELL, settings);
  const bytes = readBytes(templatePath);
  if (!bytes) throw new UsageError(`The templatePath ${shown(templatePath)} is not a file. Correct it, or remove it to use the built-in shell.`);
  const shell = tidy(decodeText(bytes).replaceAll("\r\n", "\n"), settings);
  try {
    parseShell(shell);
  } catch (error) {
    throw new BuildError(`${shown(templatePath)}: ${(error as Error).message}`);
  }
  return shell;
}

/** Edits the text and does not print the tree, since a parser moves a `slot` out of the head. */
function tidy(html: string, { minify, comments }: Settings): string {
  const text = new MagicString(html);
  const kept: [start: number, end: number][] = [];
  const visit = (node: Html.Node): void => {
    const place = node.sourceCodeLocation;
    if (place && node.nodeName === "#comment" && !comments) text.remove(place.startOffset, place.endOffset);
    else if (place && (VERBATIM.has(node.nodeName) || node.nodeName === "#comment")) kept.push([place.startOffset, place.endOffset]);
    else if ("childNodes" in node) {
      const tag = (node as Html.Element).sourceCodeLocation?.startTag;
      if (tag) kept.push([tag.startOffset, tag.endOffset]);
      ("content" in node ? node.content : node).childNodes.forEach(visit);
    }
  };
  visit(parse(html, { sourceCodeLocationInfo: true }));
  if (!minify) return text.toString();

  const bodyStart = html.search(/<body[\s>]/i);
  for (const { 0: run, index } of html.matchAll(/[ \t\n]+/g)) {
    const end = index + run.length;
    if (kept.some(([from, to]) => index >= from && index < to) || !text.slice(index, end)) continue;
    // Inside the body, a space between two tags may be one that shows.
    const isOutside = end <= bodyStart || /<\/?(body|html)[^>]*>$/i.test(html.slice(0, index)) || /^<\/body/i.test(html.slice(end));
    const isBetweenTags = html[index - 1] === ">" && (html[end] ?? "<") === "<";
    text.update(index, end, isOutside && isBetweenTags ? "" : " ");
  }
  return text.toString();
}
