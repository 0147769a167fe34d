import MagicString from "magic-string";
import { parse, type DefaultTreeAdapterTypes as Html } from "parse5";
import { readBytes } from "../../adapter/files.js";
import { BuildError } from "../../adapter/report.js";
import { DEFAULT_SHELL, parseShell } from "../../runtime/server/pages/index.js";
import { shown, UsageError } from "../errors.js";
import type { Settings } from "../settings/schema.js";
import { textOf } from "../text.js";

const VERBATIM = new Set(["pre", "textarea", "script", "style", "#comment"]);

/** The HTML shell, checked, with its slots still in it. */
export function loadShell(settings: Settings): string {
  const { templatePath } = settings;
  if (!templatePath) return tidy(DEFAULT_SHELL, settings);
  const bytes = readBytes(templatePath);
  if (!bytes)
    throw new UsageError(
      `The templatePath ${shown(templatePath)} is not a file. Correct it, or remove it to use the built-in shell.`,
    );
  const shell = tidy(textOf(templatePath, bytes), settings);
  try {
    parseShell(shell);
  } catch (error) {
    throw new BuildError(`${shown(templatePath)}: ${(error as Error).message}`);
  }
  return shell;
}

function tidy(html: string, { minify, comments }: Settings): string {
  const text = comments ? html : withoutComments(html);
  return minify ? withoutSpace(text) : text;
}

/** Every node that is in the source. The text is edited and the tree never printed, as a parser moves a `slot` out of the head. */
function nodesOf(html: string): Html.ChildNode[] {
  const below = (node: Html.Node): Html.ChildNode[] =>
    "childNodes" in node
      ? ("content" in node ? node.content : node).childNodes.flatMap((child) => [child, ...below(child)])
      : [];
  return below(parse(html, { sourceCodeLocationInfo: true })).filter((node) => node.sourceCodeLocation);
}

function withoutComments(html: string): string {
  const text = new MagicString(html);
  for (const { nodeName, sourceCodeLocation: place } of nodesOf(html)) {
    if (nodeName === "#comment") text.remove(place!.startOffset, place!.endOffset);
  }
  return text.toString();
}

function withoutSpace(html: string): string {
  const kept = nodesOf(html).flatMap(
    (node) =>
      (VERBATIM.has(node.nodeName) ? node.sourceCodeLocation : (node as Html.Element).sourceCodeLocation!.startTag) ??
      [],
  );
  const bodyStart = html.search(/<body[\s>]/i);
  return html.replace(/[ \t\n]+/g, (run, start: number) => {
    if (kept.some(({ startOffset, endOffset }) => start >= startOffset && start < endOffset)) return run;
    const [before, after] = [html.slice(0, start), html.slice(start + run.length)];
    // Inside the body, a space between two tags may be one that shows.
    const isOutside = start < bodyStart || /<\/?(body|html)[^>]*>$/i.test(before) || /^<\/body/i.test(after);
    return isOutside && /(^|>)$/.test(before) && /^(<|$)/.test(after) ? "" : " ";
  });
}
