import type * as ES from "@oxc-project/types";
import { decodeHTMLStrict } from "entities/decode";
import type { OxcError } from "oxc-parser";
import type { Problem, Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/parse.js";
import type { Span } from "./ast.js";
import { checkDepth } from "./depth.js";
import { Lexer } from "./lexer.js";
import { parseNatively } from "./native.js";

/** The file being parsed, and where its problems go. */
export interface Input {
  source: string;
  report: Report;
}

interface Entity extends Span {
  text: string;
}

const PATH = /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*){0,16}$/;
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if import in instanceof new null return super switch this throw true try typeof var void while with
  yield`.split(/\s+/),
);

export const isName = (text: string): boolean => NAME.test(text);
export const isVariableName = (text: string): boolean => isName(text) && !RESERVED.has(text);

/** Parses the one expression that `span` holds, or reports why it is not one. */
export function parseExpression(input: Input, span: Span): ES.Expression | undefined {
  const code = input.source.slice(span.start, span.end);
  const path = parsePath(code, span.start);
  if (path || !isParsable(input, span)) return path;
  const { statement, errors } = parseWrapped("(", code, ")", span.start);
  if (!errors.length && statement?.type === "ExpressionStatement" && statement.expression.start >= span.start) {
    return statement.expression;
  }
  reportErrors(input, span, errors, problems.expressionSyntax("This is not one expression."));
}

/** Parses a handler: one expression, or else statements. */
export function parseHandler(input: Input, span: Span): ES.Statement[] | undefined {
  const expression = parseExpression({ source: input.source, report: () => {} }, span);
  if (expression) {
    // `({ a } = b)` is a statement only with its parentheses.
    const { start, end } = input.source[expression.start] === "{" ? span : expression;
    return [{ type: "ExpressionStatement", expression, start, end }];
  }
  if (!isParsable(input, span)) return undefined;
  const { statement, errors } = parseWrapped("{", input.source.slice(span.start, span.end), "}", span.start);
  if (!errors.length && statement?.type === "BlockStatement") return statement.body;
  reportErrors(input, span, errors, problems.expressionSyntax("The brackets in this handler do not match."));
}

/** Parses `const x of list`. The keyword is optional. */
export function parseLoop(input: Input, span: Span): { pattern: ES.BindingPattern; list: ES.Expression } | undefined {
  if (!isParsable(input, span)) return undefined;
  const code = input.source.slice(span.start, span.end);
  const opening = /^\s*(?:const|let|var)[\s[{]/.test(code) ? "for(" : "for(const ";
  const { statement: loop, errors } = parseWrapped(opening, code, ");", span.start);
  if (!errors.length && loop?.type === "ForOfStatement" && loop.body.start > span.end) {
    const variable = loop.left.type === "VariableDeclaration" ? loop.left.declarations : [];
    if (variable.length === 1 && !variable[0].init) return { pattern: variable[0].id, list: loop.right };
  }
  const listStart = span.start + (/\sof\s/.exec(code)?.index ?? Infinity);
  const inList = errors.filter(({ labels }) => labels[0]?.start > listStart);
  reportErrors(input, span, inList, problems.invalidFor());
}

/** Most expressions are `a` or `a.b.c`, which need no trip to the native parser. */
function parsePath(code: string, offset: number): ES.Expression | undefined {
  const path = code.trim();
  if (!PATH.test(path)) return undefined;
  const [first, ...rest] = path.split(".");
  if (RESERVED.has(first)) return undefined;
  const start = offset + code.indexOf(first);
  let object: ES.Expression = identifier(first, start);
  for (const name of rest) {
    const property: ES.IdentifierReference = identifier(name, object.end + 1);
    object = { type: "MemberExpression", object, property, optional: false, computed: false, start, end: property.end };
  }
  return object;
}

export function identifier(name: string, start: number): ES.IdentifierReference {
  const end = start + name.length;
  return { type: "Identifier", decorators: [], name, optional: false, typeAnnotation: null, start, end };
}

function isParsable({ source, report }: Input, span: Span): boolean {
  const code = source.slice(span.start, span.end);
  const lexer = new Lexer(code);
  while (lexer.next() === "comment");
  if (lexer.kind === "end") {
    report(problems.emptyExpression(), span);
    return false;
  }
  const entity = findEntity(code, span.start, "operator");
  if (entity) report(problems.entityInExpression(entity.text, decodeHTMLStrict(entity.text)), entity);
  return !entity && checkDepth(code, span.start, report);
}

/** The first character reference in a string, or in the code outside strings. */
export function findEntity(code: string, offset: number, kind: "operator" | "string"): Entity | undefined {
  // Outside strings, `a&copy; b` is two sound statements, so only the references that stand for syntax count.
  const pattern = kind === "string" ? /&#?\w+;/ : /^&(?:lt|gt|amp|quot|apos|#\w+);/;
  if (!/&#?\w+;/.test(code)) return;
  for (const lexer = new Lexer(code); lexer.next() !== "end";) {
    if (lexer.kind !== kind) continue;
    const match = pattern.exec(kind === "string" ? lexer.text : code.slice(lexer.start, lexer.start + 12));
    if (!match || decodeHTMLStrict(match[0]) === match[0]) continue;
    const start = offset + lexer.start + match.index;
    return { text: match[0], start, end: start + match[0].length };
  }
}

/** Parses code as the only statement of a plain function, where `return` is legal and `await` is not. */
function parseWrapped(
  opening: string,
  code: string,
  closing: string,
  offset: number,
): { statement?: ES.Statement; errors: OxcError[] } {
  const prefix = `()=>{${opening}`;
  const text = `${prefix}${code}\n${closing}}`;
  const { program, errors } = parseNatively("template.ts", text, { sourceType: "module", preserveParens: false });
  const distance = offset - prefix.length;
  for (const { labels } of errors) move(labels, distance);
  const [only, extra] = program.body;
  const wrapper = only?.type === "ExpressionStatement" && !extra ? only.expression : undefined;
  const body = wrapper?.type === "ArrowFunctionExpression" ? wrapper.body : undefined;
  if (body?.type !== "BlockStatement" || body.body.length !== 1) return { errors };
  move(body, distance);
  return { statement: body.body[0], errors };
}

function move(root: object, distance: number): void {
  const pending = [root as Record<string, unknown>];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const key in node) {
      const value = node[key];
      if (typeof value === "object" && value) pending.push(value as Record<string, unknown>);
      else if (typeof value === "number" && (key === "start" || key === "end")) node[key] = value + distance;
    }
  }
}

function reportErrors({ report }: Input, span: Span, [error]: OxcError[], otherwise: Problem): void {
  if (!error) return report(otherwise, span);
  const label = error.labels[0] ?? span;
  const within = (offset: number): number => Math.max(span.start, Math.min(offset, span.end));
  // Past the end, the parser is describing the wrapper, which the author never wrote.
  const message = label.start >= span.end ? "The expression ends too soon." : error.message;
  const suspends = /[`'](?:await|yield)[`']/.test(error.message);
  const at = { start: within(label.start), end: within(label.end) };
  report(suspends ? problems.suspendingExpression() : problems.expressionSyntax(message), at);
}
