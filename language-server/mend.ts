// The compiler gives up on code that does not parse, which is most code while it is typed. So the editor works on a
// draft, in which what is missing has been filled in.

import ts from "typescript";
import { PREFIX } from "../check/virtual/code.js";
import { Lexer, parseFile, parseModule, type Span } from "../core/tooling.js";
import { Draft } from "./draft.js";
import { blank, outlineOf, type Code } from "./outline.js";

/** Stands for a name that is yet to be typed. */
export const BLANK = `${PREFIX}blank`;
const MAX_STEPS = 12;
/** Each step parses again, so a file that is not a component at all must not be mended all over. */
const MAX_CLOSED = 50;

const TOKEN_EXPECTED = 1005;
const UNTERMINATED_STRING = 1002;
const UNTERMINATED_TEMPLATE = 1160;
/** An identifier, an expression, a type, an argument, an index, and a variable's name. */
const NAME_EXPECTED = [1003, 1109, 1110, 1135, 1011, 1134];

export function draftOf(document: string): Draft {
  const draft = new Draft(document);
  let isBroken = false;
  parseFile(draft.text, ({ severity }) => (isBroken ||= severity !== "warning"));
  if (!isBroken) return draft;

  // From the end, so that the offsets still to be used stay right.
  for (const { at, text } of outlineOf(draft.text).missing.slice(0, MAX_CLOSED).reverse()) draft.insert(at, text);
  const { code, script } = outlineOf(draft.text);
  const pieces = [...code.flatMap((each) => piecesOf(draft.text, each)), ...(script ? [{ ...script }] : [])];
  for (const piece of pieces.sort((a, b) => b.start - a.start)) {
    if ("around" in piece) mendTemplateCode(draft, piece);
    else mendScript(draft, piece);
  }
  return draft;
}

/** Code, and what makes a statement of it. */
interface Piece extends Span {
  around: [string, string];
}

function piecesOf(text: string, { start, end, attribute = "" }: Code): Piece[] {
  const code = text.slice(start, end);
  if (attribute === "#else") return [];
  if (attribute === "#for") return [{ start, end, around: ["for (", ");"] }];
  if (attribute[0] === "@" && code.trim()) return [{ start, end, around: ["() => {", "}"] }];
  if (attribute !== "$style" || !/^\s*[\w-]+\s*:/.test(code)) return [{ start, end, around: ["(", ")"] }];
  return [...code.matchAll(/(?<=(?:^|;)\s*[\w-]+\s*:)[^;]*/g)].map(({ 0: value, index }) => ({
    start: start + index,
    end: start + index + value.length,
    around: ["(", ")"],
  }));
}

function mendTemplateCode(draft: Draft, { start, end, around: [before, after] }: Piece): void {
  for (let step = 0; step < MAX_STEPS; step++) {
    const code = draft.text.slice(start, end);
    if (parse(`${before}${code}\n${after}`).parseDiagnostics.length === 0) return;
    // With no closing text, a bracket that the code leaves open cannot take it for its own.
    const source = parse(before + code + (code.trim() ? "" : after));
    const limit = before.length + code.length;
    const isInTemplateLiteral = source.parseDiagnostics[0]?.code === UNTERMINATED_TEMPLATE;
    const insertion = isInTemplateLiteral ? { at: limit, text: "`" } : insertionFor(source, limit);
    if (!insertion || insertion.at < before.length) return draft.noteLines({ start, end });
    draft.insert(start + insertion.at - before.length, insertion.text);
    end += insertion.text.length;
  }
}

/** Takes the faults in turn. Each is mended by what TypeScript's parser misses, or else by leaving out a line. */
function mendScript(draft: Draft, { start, end }: Span): void {
  for (let step = 0; step < MAX_STEPS; step++) {
    const code = draft.text.slice(start, end);
    const fault = faultIn(code);
    if (fault === Infinity) return;
    const insertions = insertionsPast(code, fault);
    for (const { at, text } of insertions) {
      draft.insert(start + at, text);
      end += text.length;
    }
    if (insertions.length > 0) continue;
    const line = lineAtFault(code, fault);
    if (!line) break;
    draft.blank({ start: start + line.start, end: start + line.end });
  }
  // The template still has its markup, and its loop variables.
  draft.blank({ start, end });
}

/** Where the compiler's parser gives up. It reads on past some mistakes. */
function faultIn(code: string): number {
  let first: number | undefined;
  const { program } = parseModule(code, "script.ts", (_, { start }) => (first ??= start));
  return program.body.length === 0 ? (first ?? Infinity) : Infinity;
}

/** The insertions on one line that get the parser well past a fault. None, if there are no such. */
function insertionsPast(code: string, fault: number): Insertion[] {
  const lineAt = (at: number): number => code.slice(0, at).split("\n").length;
  const faultLine = lineAt(fault);
  const insertions: Insertion[] = [];
  for (let next; insertions.length < MAX_STEPS && (next = insertionFor(parse(code), code.length));) {
    if (insertions.length > 0 && lineAt(next.at) !== lineAt(insertions[0].at))
      return lineAt(faultIn(code)) > faultLine ? insertions : [];
    insertions.push(next);
    code = code.slice(0, next.at) + next.text + code.slice(next.at);
    if (faultIn(code) === Infinity) return insertions;
  }
  return lineAt(faultIn(code)) > faultLine + 1 ? insertions : [];
}

/** The line, at a fault or shortly before it, without which the parser gets furthest. The class must stay. */
function lineAtFault(code: string, fault: number): Span | undefined {
  const lines = [...code.matchAll(/\S.*/g)]
    .filter(({ 0: line, index }) => index <= fault && !/\bclass\b.*\bextends\b/.test(line))
    .map(({ 0: line, index }) => ({ start: index, end: index + line.length }));
  let best = { line: undefined as Span | undefined, reach: fault };
  for (const line of lines.slice(-MAX_STEPS).reverse()) {
    const reach = faultIn(blank(code, [line]));
    if (reach > best.reach) best = { line, reach };
  }
  return best.line;
}

interface Insertion {
  at: number;
  text: string;
}

type Parsed = ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] };

const parse = (code: string): Parsed => ts.createSourceFile("code.ts", code, ts.ScriptTarget.Latest) as Parsed;

function insertionFor({ text, parseDiagnostics: [first] }: Parsed, limit: number): Insertion | undefined {
  if (!first) return undefined;
  const { code, start, messageText } = first;
  // TypeScript points at the next token, and the cursor is at the end of the line before it.
  const at = text.slice(0, Math.min(start, limit)).replace(/\n\s*$/, "").length;
  if (NAME_EXPECTED.includes(code))
    return { at: /^[^.] $/.test(text.slice(at - 1, at + 1)) ? at + 1 : at, text: BLANK };
  if (code === UNTERMINATED_STRING) return { at, text: /(["'])[^"']*$/.exec(text.slice(0, at))?.[1] ?? '"' };
  const token = code === TOKEN_EXPECTED && /^'([)\]}>:,])'/.exec(String(messageText))?.[1];
  const endsList = token === "," && /^[ \t]*(?:[\n;)\]}]|$)/.test(text.slice(at));
  return token ? { at, text: (endsList && closerAt(text, at)) || token } : undefined;
}

/** What closes the innermost bracket that is open. */
function closerAt(code: string, at: number): string | undefined {
  const closers: string[] = [];
  for (const lexer = new Lexer(code.slice(0, at)); lexer.next() !== "end";) {
    if (lexer.kind === "open") closers.push(")]}"["([{".indexOf(lexer.text)] ?? "}`");
    else if (lexer.kind === "close") closers.pop();
  }
  return closers.at(-1);
}
