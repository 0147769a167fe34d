import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/parse.js";
import type { RustStatement } from "./ast.js";
import { parseExpression } from "./expression.js";
import { Lexer } from "./lexer.js";

const NAME = "useRustStatement";
const COMMENT = /^\/[/*][\s*/]*@useRustStatement\b/;

/** Finds each `@useRustStatement`, and blanks it: TypeScript allows no decorator on a function or an interface. */
export function extractRustStatements(source: string, report: Report): { code: string; statements: RustStatement[] } {
  const statements: RustStatement[] = [];
  if (!source.includes(`@${NAME}`)) return { code: source, statements };
  const lexer = new Lexer(source);
  let waiting: Omit<RustStatement, "target">[] = [];
  let code = "";
  /** The start of the `export` or `export default` just read, which a decorator may follow. */
  let exportStart: number | undefined;
  while (lexer.next() !== "end") {
    const { start, kind, text: token } = lexer;
    const isDecorator = token === "@" && /^@useRustStatement\b/.test(source.slice(start, start + NAME.length + 2));
    if (isDecorator || (kind === "comment" && COMMENT.test(token))) {
      const text = isDecorator ? readDecorator(lexer, source) : readComment(token);
      if (text === undefined) report(problems.invalidRustStatement(), { start, end: lexer.end });
      else waiting.push({ start, end: lexer.end, text });
      code += source.slice(code.length, start) + source.slice(start, lexer.end).replace(/[^\n]/g, " ");
    } else if (kind !== "comment") {
      if (kind === "close") for (const orphan of waiting) report(problems.invalidRustStatement(), orphan);
      else for (const statement of waiting) statements.push({ ...statement, target: exportStart ?? start });
      waiting = [];
      exportStart = token === "export" ? start : token === "default" ? exportStart : undefined;
    }
  }
  for (const orphan of waiting) report(problems.invalidRustStatement(), orphan);
  return { code: code + source.slice(code.length), statements };
}

function readDecorator(lexer: Lexer, source: string): string | undefined {
  lexer.next();
  if (!/^\s*\(/.test(source.slice(lexer.end, lexer.end + 80))) return undefined;
  const depth = lexer.depth;
  const tokens: string[] = [];
  while (lexer.next() !== "end" && lexer.depth > depth) if (lexer.kind !== "comment") tokens.push(lexer.text);
  const [, literal = "", ...rest] = tokens;
  return ["", ","].includes(rest.join("")) ? literalText(literal) : undefined;
}

/** Backslashes in a template literal are Rust's, except for those that the literal itself needs. */
function literalText(literal: string): string | undefined {
  if (/^`[^]*`$/.test(literal)) {
    return literal.slice(1, -1).replace(/\\([^])/g, (pair, next: string) => ("`$".includes(next) ? next : pair));
  }
  const node = parseExpression({ source: literal, report: () => {} }, { start: 0, end: literal.length });
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

function readComment(comment: string): string | undefined {
  let text = comment.replace(COMMENT, "");
  if (comment.startsWith("/*")) text = text.replace(/\*\/$/, "");
  if (comment.startsWith("/**")) text = text.replace(/\n[ \t]*\*(?= |\n|$) ?/g, "\n");
  text = text.trim();
  const literal = /^\((["'`][^]*)\)$/.exec(text)?.[1] ?? /^`[^]*`$/.exec(text)?.[0];
  return literal ? literalText(literal.trim()) : text || undefined;
}
