import type * as ES from "@oxc-project/types";
import * as problems from "../diagnostics/parse.js";
import type { Span } from "./ast.js";
import { type Input, parseExpression } from "./expression.js";
import { Lexer } from "./lexer.js";
import { skip } from "./tag.js";

const PROPERTY = /([-\w\u0080-\uffff]+)\s*:/y;
const SEPARATOR = /(?:[\s;]+|\/\*[^]*?(?:\*\/|$))*/y;

/** Parses `color: c; width: w + 'px'`. Gives nothing for a plain expression, which cannot start with `name:`. */
export function parseDeclarations(input: Input, span: Span): { property: string; value: ES.Expression }[] | undefined {
  const source = input.source.slice(0, span.end);
  const declarations = [];
  const first = skip(SEPARATOR, source, span.start);
  for (let at = first; at < span.end;) {
    PROPERTY.lastIndex = at;
    const name = PROPERTY.exec(source)?.[1];
    if (!name && at === first) return undefined;
    const lexer = new Lexer(source, name ? PROPERTY.lastIndex : at);
    const { start } = lexer;
    while (lexer.next() !== "end" && (lexer.depth > 0 || lexer.text !== ";"));
    const value = name && parseExpression(input, { start, end: lexer.start });
    if (value) declarations.push({ property: propertyName(name), value });
    else if (!name) input.report(problems.invalidStyle(), { start, end: lexer.start });
    at = skip(SEPARATOR, source, lexer.end);
  }
  return first < span.end ? declarations : undefined;
}

/** Only custom properties keep their case. `fontSize` can mean nothing but `font-size`. */
function propertyName(name: string): string {
  return name.startsWith("--") ? name : name.replace(/(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase();
}
