import type { Problem, Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/parse.js";
import { closest } from "../diagnostics/suggest.js";
import type { ParsedFile, Span } from "./ast.js";
import { type BlockName, checkBlockAttributes, findBlockEnd, styleLanguage } from "./blocks.js";
import type { Input } from "./expression.js";
import { type RawElement, readMarkup } from "./markup.js";
import { importedNames, parseScript } from "./script.js";
import { findAttribute, readStartTag, readTagName, skip, skipComment, type StartTag } from "./tag.js";
import { buildTemplate } from "./template.js";

const BLOCKS: BlockName[] = ["template", "script", "style"];
/** A broken block can be searched to the end of the file, so there is a bound on how many are read. */
const MAX_BLOCKS = 32;
const SPACE = /\s*/y;
const UNTIL_BLOCK = /[^]*?(?=<!--|<(?:template|script|style)[\s/>]|$)/iy;

/** A template read before the script's imports were known. */
interface Draft {
  root: RawElement;
  /** The tag names that were taken not to be imported. */
  assumed: Set<string>;
  problems: [Problem, Span][];
}

/** Parses the text that `decode` gives. It never throws: it reports each problem and reads on. */
export function parseFile(source: string, report: Report): ParsedFile {
  const input = { source, report };
  const file: ParsedFile = { source, template: [] };
  const draft = readBlocks(input, file);
  if (draft) file.template = buildTemplate(input, settle(input, draft, file));
  return file;
}

function readBlocks(input: Input, file: ParsedFile): Draft | undefined {
  const { source, report } = input;
  const seen = new Set<BlockName>();
  let draft: Draft | undefined;
  let reachesEnd = false;
  let count = 0;
  for (let at = skip(SPACE, source, 0); at < source.length; at = skip(SPACE, source, at)) {
    const name = source[at] === "<" ? readTagName(source, at + 1).toLowerCase() : "";
    const block = BLOCKS.find((candidate) => candidate === name);
    if (!block) {
      at = source.startsWith("<!--", at) ? skipComment(input, at) : skipStray(input, at, name);
      continue;
    }
    const tag = readStartTag(input, at);
    checkBlockAttributes(input, block, tag);
    if (seen.has(block)) report(problems.duplicateBlock(block), tag);
    if (++count > MAX_BLOCKS) break;
    if (block === "template") {
      const read = readDraft(source, tag);
      draft ??= read;
      at = read.root.end;
    } else {
      const close = findBlockEnd(input, block, tag);
      reachesEnd = close.start === source.length;
      if (!seen.has(block) && !reachesEnd) addCodeBlock(input, file, tag, { start: tag.end, end: close.start });
      at = close.end;
    }
    seen.add(block);
  }
  if (!draft && !reachesEnd) report(problems.missingTemplate(), { start: 0, end: 0 });
  return draft;
}

function skipStray({ source, report }: Input, start: number, name: string): number {
  const end = skip(UNTIL_BLOCK, source, start + 1);
  report(problems.contentOutsideBlocks(closest(name, BLOCKS)), { start, end });
  return end;
}

function addCodeBlock({ source, report }: Input, file: ParsedFile, tag: StartTag, content: Span): void {
  if (tag.name.toLowerCase() === "style") {
    file.style = { ...content, isolated: !!findAttribute(tag, "isolated"), language: styleLanguage(source, tag) };
  } else if (source.slice(content.start, content.end).trim()) file.script = parseScript(source, content, report);
}

function readDraft(source: string, tag: StartTag): Draft {
  const assumed = new Set<string>();
  const held: Draft["problems"] = [];
  const root = readMarkup({ source, report: (problem, at) => held.push([problem, at]) }, tag, (name) => {
    assumed.add(name);
    return false;
  });
  return { root, assumed, problems: held };
}

/**
 * Whether `<Input>` has content depends on whether the script imports it, and the script may come after the template.
 * So the template is read again where the draft guessed wrong.
 */
function settle(input: Input, draft: Draft, { script }: ParsedFile): RawElement {
  const imports = script && draft.assumed.size ? importedNames(input.source, script) : new Set<string>();
  if ([...draft.assumed].some((name) => imports.has(name))) {
    return readMarkup(input, draft.root.tag, (name) => imports.has(name));
  }
  for (const [problem, at] of draft.problems) input.report(problem, at);
  return draft.root;
}
