import type { OxcError, ParseResult, ParserOptions } from "oxc-parser";
import { parseSync } from "prism-sfc/internal/engines";
import { countWhile } from "../diagnostics/reporter.js";
import { Lexer } from "./lexer.js";

const LONG_LINE = 2000;
const WRAP_AT = 200;

/**
 * Runs oxc. For each error it draws a frame of the whole line, so a long line of errors takes quadratic time. Such
 * code is first tried with its lines wrapped, and gives an empty program if that finds errors.
 */
export function parseNatively(
  filename: string,
  code: string,
  options: ParserOptions,
): Pick<ParseResult, "program" | "errors"> {
  const breaks = hasLongLine(code) ? harmlessBreaks(code) : [];
  if (breaks.length) {
    const lines = [0, ...breaks].map((start, index) => code.slice(start, breaks[index]));
    const { errors } = parseSync(filename, lines.join("\n"), options);
    if (errors.length) return { program: parseSync(filename, "", options).program, errors: unwrap(errors, breaks) };
  }
  return parseSync(filename, code, options);
}

function hasLongLine(code: string): boolean {
  return code.length > LONG_LINE && code.split("\n").some((line) => line.trimStart().length > LONG_LINE);
}

/** A line break after a comma, a semicolon or an opening bracket changes the meaning of nothing. */
function harmlessBreaks(code: string): number[] {
  const breaks: number[] = [];
  for (const lexer = new Lexer(code); lexer.next() !== "end";) {
    const isHarmless = lexer.kind === "open" || lexer.text === "," || lexer.text === ";";
    if (isHarmless && lexer.end - (breaks.at(-1) ?? 0) > WRAP_AT) breaks.push(lexer.end);
  }
  return breaks;
}

/** Moves the errors back to where they are in the code without its added line breaks. */
function unwrap(errors: OxcError[], breaks: number[]): OxcError[] {
  const added = breaks.map((offset, index) => offset + index);
  const original = (offset: number): number => offset - countWhile(added, (at) => at < offset);
  for (const label of errors.flatMap(({ labels }) => labels)) {
    label.start = original(label.start);
    label.end = original(label.end);
  }
  return errors;
}
