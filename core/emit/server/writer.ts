import { lines } from "../code.js";
import { isConditional, isShort, printConstant, type Constant } from "./constants.js";

/** Collects statements that add to a string, joining what can be joined. */
export class Writer {
  /** What `holdHead` kept out of the string. */
  head: Constant = [];
  readonly #statements: string[] = [];
  #pending: string[] = [];
  #text: Constant = [];
  #isDeclared = false;
  #holdsHead = false;

  /** @param html The variable that holds the string. */
  constructor(readonly html: string) {}

  /** Keeps back short static HTML at the very start, for the caller to join to more. */
  holdHead(): void {
    this.#holdsHead = true;
  }

  /** Static HTML. */
  text(html: Constant | string): void {
    if (!html.length) return;
    const added = typeof html === "string" ? [{ html }] : html;
    const joined = [...this.#text, ...added];
    if (isConditional(joined) && !isShort(joined)) this.#flushText();
    this.#text.push(...added);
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
  takeText(): Constant {
    return isShort(this.#text) ? this.#text.splice(0) : [];
  }

  /** The statements, which declare the variable. */
  finish(): string {
    this.#flush();
    return lines(this.#statements);
  }

  #flushText(): void {
    if (this.#holdsHead) this.head = this.takeText();
    this.#holdsHead = false;
    if (this.#text.length) this.#pending.push(printConstant(this.#text.splice(0)));
  }

  #flush(): void {
    this.#flushText();
    const sum = this.#pending.splice(0).join(" + ");
    if (!this.#isDeclared) this.#statements.push(`let ${this.html} = ${sum || '""'};`);
    else if (sum) this.#statements.push(`${this.html} += ${sum};`);
    this.#isDeclared = true;
  }
}
