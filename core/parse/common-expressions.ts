// A trip to oxc and back costs many times what a short expression does, and a template has dozens of them. This reads
// the usual ones into the tree that oxc would give. It judges nothing: what it does not know is left to oxc.
import type * as ES from "@oxc-project/types";
import type { Span } from "./ast.js";
import { skip } from "./tag.js";

/** Short enough that it cannot nest too deeply. */
const MAX_LENGTH = 500;
const SPACE = /[ \t\n]*/y;
const TOKEN = /[A-Za-z_$][\w$]*|\d[\w$.]*|'[^'\\\n]*'|"[^"\\\n]*"|[=!]==?|=>|\+\+|--|&&|\|\||\?[?.]|[-+<>]=|[^]/y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\$(?!\{))*/y;
/** Type arguments, a line break where none may be, and operators that may not be mixed. */
const IN_DOUBT = /<.*>|\n\s*(?:=>|\+\+|--)|\?\?.*(?:\|\||&&)|(?:\|\||&&).*\?\?/s;
const ARROW_HEAD = /(?:[\w$]+|\([\w$,\s]*\))\s*=>/y;

export const RESERVED = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if import in instanceof new null return super switch this throw true try typeof var void while with
  yield`.split(/\s+/),
);

/** Loosest first. */
const OPERATORS = ["?? ||", "&&", "== != === !==", "< > <= >=", "+ -", "* / %"];
const PRECEDENCE = new Map(OPERATORS.flatMap((level, index) => level.split(" ").map((text) => [text, index + 1])));
const LOGICAL_PRECEDENCE = 2;

const UNCOMMON = new Error("The expression is not a common one.");

/** Gives nothing unless the span holds one expression, of the kinds that are known here. */
export function parseCommonExpression(source: string, { start, end }: Span): ES.Expression | undefined {
  const code = source.slice(start, end);
  if (code.length > MAX_LENGTH || IN_DOUBT.test(code)) return undefined;
  try {
    return new Reader(code, start).read();
  } catch (error) {
    if (error !== UNCOMMON) throw error;
    return undefined;
  }
}

export function identifier(name: string, start: number): ES.IdentifierReference {
  const end = start + name.length;
  return { type: "Identifier", decorators: [], name, optional: false, typeAnnotation: null, start, end };
}

class Reader {
  /** The token in hand, which is empty at the end. */
  #token = "";
  /** Where that token starts in the file, and where the one before it ends. */
  #start: number;
  #end = 0;

  constructor(
    private readonly code: string,
    private readonly offset: number,
  ) {
    this.#start = offset;
    this.#take();
  }

  read(): ES.Expression {
    const expression = this.#argument();
    this.#expect("");
    return expression;
  }

  #take(length = this.#token.length): string {
    const { code, offset } = this;
    const taken = this.#token;
    this.#end = this.#start + length;
    const next = skip(SPACE, code, this.#end - offset);
    this.#start = offset + next;
    this.#token = code.slice(next, skip(TOKEN, code, next));
    return taken;
  }

  #accept(token: string): boolean {
    if (this.#token !== token) return false;
    this.#take();
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw UNCOMMON;
  }

  #list<Item>(closing: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#accept(closing)) {
      items.push(readItem());
      if (this.#token !== closing) this.#expect(",");
    }
    return items;
  }

  #word(): ES.IdentifierReference {
    const start = this.#start;
    if (!/^[A-Za-z_$]/.test(this.#token)) throw UNCOMMON;
    return identifier(this.#take(), start);
  }

  #variable(): ES.IdentifierReference {
    if (RESERVED.has(this.#token)) throw UNCOMMON;
    return this.#word();
  }

  /** Anywhere else, an arrow could follow a return type. */
  #argument(): ES.Expression {
    const start = this.#start;
    if (skip(ARROW_HEAD, this.code, start - this.offset) === start - this.offset) return this.#expression();
    const params = this.#accept("(") ? this.#list(")", () => this.#variable()) : [this.#variable()];
    this.#expect("=>");
    if (this.#token === "{") throw UNCOMMON;
    const body = this.#argument();
    return {
      type: "ArrowFunctionExpression",
      expression: true,
      async: false,
      typeParameters: null,
      params,
      returnType: null,
      body,
      id: null,
      generator: false,
      start,
      end: this.#end,
    };
  }

  #expression(): ES.Expression {
    const start = this.#start;
    const first = this.#operation(0);
    if (this.#accept("?")) {
      const consequent = this.#expression();
      this.#expect(":");
      const alternate = this.#expression();
      return { type: "ConditionalExpression", test: first, consequent, alternate, start, end: this.#end };
    }
    const operator = this.#token;
    if (operator !== "=" && operator !== "+=" && operator !== "-=") return first;
    this.#take();
    const right = this.#expression();
    return { type: "AssignmentExpression", operator, left: asTarget(first), right, start, end: this.#end };
  }

  /** With the operators that bind more tightly than `floor`. */
  #operation(floor: number): ES.Expression {
    const start = this.#start;
    let left = this.#unary();
    for (let level = this.#precedence; level > floor; level = this.#precedence) {
      const type = level > LOGICAL_PRECEDENCE ? "BinaryExpression" : "LogicalExpression";
      const operator = this.#take();
      const right = this.#operation(level);
      left = { type, left, operator, right, start, end: this.#end } as ES.BinaryExpression | ES.LogicalExpression;
    }
    return left;
  }

  get #precedence(): number {
    return PRECEDENCE.get(this.#token) ?? 0;
  }

  #unary(): ES.Expression {
    const start = this.#start;
    const before = this.#token;
    if (before === "!" || before === "-" || before === "+" || before === "typeof") {
      this.#take();
      const argument = this.#unary();
      return { type: "UnaryExpression", operator: before, argument, prefix: true, start, end: this.#end };
    }
    const operand = this.#chain();
    const operator = this.#token;
    if (operator !== "++" && operator !== "--") return operand;
    this.#take();
    return { type: "UpdateExpression", operator, prefix: false, argument: asTarget(operand), start, end: this.#end };
  }

  #chain(): ES.Expression {
    const start = this.#start;
    let node = this.#primary();
    let isOptional = false;
    for (;;) {
      const optional = this.#accept("?.");
      isOptional ||= optional;
      if (this.#accept("(")) {
        const given = this.#list(")", () => this.#argument());
        const end = this.#end;
        node = { type: "CallExpression", callee: node, typeArguments: null, arguments: given, optional, start, end };
      } else if (this.#accept("[")) {
        const property = this.#expression();
        this.#expect("]");
        node = { type: "MemberExpression", object: node, property, optional, computed: true, start, end: this.#end };
      } else if (optional || this.#accept(".")) {
        const property = this.#word();
        node = { type: "MemberExpression", object: node, property, optional, computed: false, start, end: this.#end };
      } else break;
    }
    return isOptional ? { type: "ChainExpression", expression: node as ES.ChainElement, start, end: this.#end } : node;
  }

  #primary(): ES.Expression {
    const start = this.#start;
    const raw = this.#token;
    if (raw === "`") return this.#template();
    const value = valueOf(raw);
    if (value === undefined && raw !== "this" && raw !== "(" && raw !== "[" && raw !== "{") return this.#variable();
    this.#take();
    switch (raw) {
      case "this":
        return { type: "ThisExpression", start, end: this.#end };
      case "(": {
        const inner = this.#expression();
        this.#expect(")");
        return inner;
      }
      case "[":
        return { type: "ArrayExpression", elements: this.#list("]", () => this.#expression()), start, end: this.#end };
      case "{":
        return { type: "ObjectExpression", properties: this.#list("}", () => this.#property()), start, end: this.#end };
      default:
        return { type: "Literal", value, raw, start, end: this.#end } as ES.Expression;
    }
  }

  #property(): ES.ObjectProperty {
    const start = this.#start;
    const key = /^["']/.test(this.#token) ? this.#primary() : this.#variable();
    const shorthand = !this.#accept(":");
    if (shorthand && key.type !== "Identifier") throw UNCOMMON;
    const value = shorthand ? { ...key } : this.#expression();
    const end = this.#end;
    return {
      type: "Property",
      kind: "init",
      key,
      value,
      method: false,
      shorthand,
      computed: false,
      optional: false,
      start,
      end,
    };
  }

  #template(): ES.TemplateLiteral {
    const { code, offset } = this;
    const node: ES.TemplateLiteral = {
      type: "TemplateLiteral",
      quasis: [],
      expressions: [],
      start: this.#start,
      end: 0,
    };
    for (;;) {
      const start = this.#start;
      const textEnd = skip(TEMPLATE_TEXT, code, start - offset + 1);
      const raw = code.slice(start - offset + 1, textEnd);
      const tail = code[textEnd] === "`";
      if (!tail && code[textEnd] !== "$") throw UNCOMMON;
      this.#take(raw.length + (tail ? "``" : "`${").length);
      node.end = this.#end;
      node.quasis.push({ type: "TemplateElement", value: { raw, cooked: raw }, tail, start, end: node.end });
      if (tail) return node;
      node.expressions.push(this.#expression());
      if (this.#token !== "}") throw UNCOMMON;
    }
  }
}

/** Of a token that is a literal. */
function valueOf(token: string): string | number | boolean | null | undefined {
  if (token === "true" || token === "false") return token === "true";
  if (token === "null") return null;
  if (token[0] === '"' || token[0] === "'") return token.length > 1 ? token.slice(1, -1) : undefined;
  return /^(?:0|[1-9]\d*)(?:\.\d+)?$/.test(token) ? Number(token) : undefined;
}

function asTarget(node: ES.Expression): ES.IdentifierReference | ES.MemberExpression {
  if (node.type !== "Identifier" && node.type !== "MemberExpression") throw UNCOMMON;
  return node;
}
