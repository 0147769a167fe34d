export type TokenKind = "word" | "string" | "regex" | "comment" | "operator" | "open" | "close" | "end";

const SPACE = /\s*/y;
const WORD = /[\p{ID_Continue}$#\u200c\u200d]+/uy;
const STRINGS = { '"': /"(?:[^"\\\n]+|\\[^])*"?/y, "'": /'(?:[^'\\\n]+|\\[^])*'?/y };
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]?|\$(?!\{))*(?:`|\$\{)?/y;
const REGEX_BODY = /(?:[^/\\[\n]+|\\.|\[(?:[^\]\\\n]+|\\.)*\]?)*/y;
const BEFORE_OPERAND = new Set(
  "await case delete do else in instanceof keyof new of return throw typeof void yield".split(" "),
);
const BEFORE_CONDITION = new Set(["if", "for", "while", "with"]);

/**
 * Splits TypeScript just finely enough to tell code from strings, comments and regular expressions, and to count
 * brackets. It accepts anything and takes linear time: judging the code is the real parser's job.
 *
 * A template literal with no holes is a `string`. Otherwise it opens at its first hole and closes after its last.
 */
export class Lexer {
  kind: TokenKind = "end";
  start: number;
  end: number;
  /** Whether the code so far ends in a value, after which a slash divides. */
  afterOperand = false;
  private readonly source: string;
  private readonly brackets: ("plain" | "condition" | "template")[] = [];
  private previous = "";
  private noRegexBefore = 0;

  constructor(source: string, start = 0) {
    this.source = source;
    this.start = this.end = start;
  }

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  /** The number of brackets that are open after this token. */
  get depth(): number {
    return this.brackets.length;
  }

  next(): TokenKind {
    this.start = this.match(SPACE, this.end);
    this.end = Math.min(this.start + 1, this.source.length);
    this.kind = this.start < this.source.length ? this.read(this.source[this.start]) : "end";
    if (this.kind !== "comment") this.previous = this.previous === "." && this.kind === "word" ? "" : this.text;
    return this.kind;
  }

  private match(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.source) ? pattern.lastIndex : from;
  }

  private token(kind: TokenKind, afterOperand: boolean, end = this.end): TokenKind {
    this.afterOperand = afterOperand;
    this.end = end;
    return kind;
  }

  private read(character: string): TokenKind {
    switch (character) {
      case '"':
      case "'":
        return this.token("string", true, this.match(STRINGS[character], this.start));
      case "`":
        return this.readTemplate("open", "string");
      case "/":
        return this.readSlash();
      case "(":
      case "[":
      case "{":
        this.brackets.push(character === "(" && BEFORE_CONDITION.has(this.previous) ? "condition" : "plain");
        return this.token("open", false);
      case ")":
      case "]":
      case "}":
        return this.readClose(character);
      default:
        return this.readWordOrOperator(character);
    }
  }

  private readClose(character: string): TokenKind {
    const bracket = this.brackets.pop();
    if (bracket === "template" && character === "}") return this.readTemplate("string", "close");
    return this.token("close", bracket !== "condition" && character !== "}");
  }

  private readTemplate(atHole: TokenKind, atEnd: TokenKind): TokenKind {
    const end = this.match(TEMPLATE_TEXT, this.end);
    if (!this.source.startsWith("${", end - 2)) return this.token(atEnd, true, end);
    this.brackets.push("template");
    return this.token(atHole, false, end);
  }

  private readSlash(): TokenKind {
    const second = this.source[this.end];
    if (second === "/" || second === "*") {
      const close = this.source.indexOf(second === "/" ? "\n" : "*/", this.end + 1);
      const end = close < 0 ? this.source.length : close + (second === "/" ? 0 : 2);
      return this.token("comment", this.afterOperand, end);
    }
    if (!this.afterOperand && this.start >= this.noRegexBefore) {
      const end = this.match(REGEX_BODY, this.end);
      if (this.source[end] === "/") return this.token("regex", true, this.match(WORD, end + 1));
      this.noRegexBefore = end;
    }
    return this.token("operator", false);
  }

  private readWordOrOperator(character: string): TokenKind {
    const end = this.match(WORD, this.start);
    if (end > this.start) {
      return this.token("word", this.previous === "." || !BEFORE_OPERAND.has(this.source.slice(this.start, end)), end);
    }
    // `!`, `++` and `--` stand on either side of a value, and do not change which side that is.
    const doubled = (character === "+" || character === "-") && this.source[this.end] === character;
    return this.token("operator", (doubled || character === "!") && this.afterOperand, this.end + Number(doubled));
  }
}
