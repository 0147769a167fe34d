import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/parse.js";
import { Lexer } from "./lexer.js";

export const MAX_DEPTH = 256;
const MAX_CHAIN = 2000;

const NESTS_STATEMENTS = new Set(["if", "for", "while", "do", "with"]);
const CONTINUES_STATEMENT = new Set(["else", "in", "instanceof", "as", "satisfies", "extends", "catch", "finally"]);
const TAKES_MORE = /^(?:as|asserts|export|extends|infer|is|readonly|satisfies|unique)$/;

/** What is known of the code between one pair of brackets. */
interface Level {
  /** An upper bound on the syntax tree's depth at the opening bracket. */
  base: number;
  /** Depth that a comma does not end: type arguments, and statements in statements. */
  lasting: number;
  /** Tokens since the last comma or statement. */
  chain: number;
}

/**
 * The parser is native and recursive, so a deep enough tree overflows its stack and ends the process, past any `catch`.
 * Brackets make depth, and so do chains such as `!!!a` and `a => b => c`. This refuses both beforehand.
 */
export function checkDepth(code: string, offset: number, report: Report): boolean {
  // No token adds more to the depth than its length.
  if (code.trim().length <= MAX_CHAIN && code.split(/[([{]/).length <= MAX_DEPTH) return true;
  const lexer = new Lexer(code);
  const levels: Level[] = [{ base: 0, lasting: 0, chain: 0 }];
  let previous = { text: "", end: 0, afterOperand: false };
  while (lexer.next() !== "end") {
    if (lexer.kind === "comment") continue;
    const { kind, text, start, end, afterOperand } = lexer;
    const level = levels[levels.length - 1];
    const startsLine = code.slice(previous.end, start).includes("\n");
    const mayHaveEnded = previous.text === "}" || (previous.afterOperand && startsLine);
    if ((previous.text === ";" || (kind === "word" && mayHaveEnded)) && !CONTINUES_STATEMENT.has(text)) {
      level.lasting = level.chain = 0;
    }
    count(level, lexer, previous.text);
    const depth = level.base + level.lasting + level.chain;
    if (kind === "open") levels.push({ base: depth, lasting: 0, chain: 0 });
    else if (kind === "close" && levels.length > 1) levels.pop();
    if (lexer.depth > MAX_DEPTH || depth > MAX_CHAIN) {
      const problem = depth > MAX_CHAIN ? problems.chainTooLong() : problems.tooDeep("code");
      report(problem, { start: offset + start, end: offset + end });
      return false;
    }
    previous = { text, end, afterOperand: afterOperand && !TAKES_MORE.test(text) };
  }
  return true;
}

function count(level: Level, { kind, text }: Lexer, previous: string): void {
  if (text === ">" && previous !== "=") level.lasting = Math.max(0, level.lasting - 1);
  if (text === ",") level.chain = 0;
  else if (text === "<" || NESTS_STATEMENTS.has(text)) level.lasting++;
  // Generated unions list thousands of strings, and their tree is flat.
  else if (text === "|" && /["']$/.test(previous)) level.chain += 0.2;
  else if (kind === "operator" || kind === "open" || kind === "word" || text[0] === "`") level.chain++;
}
