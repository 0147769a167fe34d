import { lines, quote } from "../code.js";

/** Each branch repeats what was taken back before it. */
export const LONGEST_REPEATED = 200;

/** Collects statements that add to a string, joining what can be joined. */
export class Writer {
  readonly #statements: string[] = [];
  #pending: string[] = [];
  #text = "";
  #isDeclared = false;

  /** @param html The variable that holds the string. */
  constructor(readonly html: string) {}

  /** Static HTML. */
  text(html: string): void {
    this.#text += html;
  }

  /** An expression that gives HTML. */
  code(expression: string): void {
    this.#flushText();
    // A long chain of additions nests as deep as it is long.
    if (this.#pending.push(expression) > 50) this.#flush();
  }

  statement(code: string): void {
    this.#flush();
    this.#statements.push(code);
  }

  /** A statement that has no part in the order of the pieces, and so need not break a run of them. */
  declare(code: string): void {
    this.#statements.push(code);
  }

  /** Takes back short static HTML that has yet to be added, so that it can join what comes after a statement. */
  takeText(): string {
    const text = this.#text.length > LONGEST_REPEATED ? "" : this.#text;
    this.#text = this.#text.slice(text.length);
    return text;
  }

  /** The statements, which declare the variable. */
  finish(): string {
    this.#flush();
    return lines(this.#statements);
  }

  #flushText(): void {
    if (this.#text) this.#pending.push(quote(this.#text));
    this.#text = "";
  }

  #flush(): void {
    this.#flushText();
    const sum = this.#pending.splice(0).join(" + ");
    if (!this.#isDeclared) this.#statements.push(`let ${this.html} = ${sum || '""'};`);
    else if (sum) this.#statements.push(`${this.html} += ${sum};`);
    this.#isDeclared = true;
  }
}
