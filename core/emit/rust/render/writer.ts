import type { Temporaries } from "../expressions/scope.js";
import { stringLiteral } from "../syntax.js";

/** Collects the statements of a function that writes to `html`, joining static HTML that is adjacent. */
export class Writer {
  /** The bytes of static HTML so far, from which a buffer's size is guessed. */
  staticLength = 0;
  private readonly lines: string[] = [];
  private pending = "";
  private depth = 0;

  constructor(private readonly temporaries: Temporaries) {}

  text(html: string): void {
    this.pending += html;
    this.staticLength += html.length;
  }

  statement(code: string): void {
    this.flush();
    for (const line of [...this.temporaries.declare(code), code]) this.push(line);
  }

  /** Gives the name of a new variable. */
  declare(hint: string, code: string): string {
    const name = this.temporaries.variable(hint);
    this.statement(`let ${name} = ${code};`);
    return name;
  }

  block(head: string, body: () => void, tail = ""): void {
    this.statement(`${head} {`.trimStart());
    this.inside(body);
    this.push(`}${tail}`);
  }

  /** An `if` with its `else`s. A case without a test comes last. */
  choose(cases: [test: string | undefined, body: () => void][]): void {
    this.flush();
    for (const line of this.temporaries.declare(cases.map(([test]) => test).join())) this.push(line);
    cases.forEach(([test, body], index) => {
      this.push(`${index ? "} else " : ""}${test === undefined ? "" : `if ${test} `}{`);
      this.inside(body);
    });
    this.push("}");
  }

  finish(): string[] {
    this.flush();
    return this.lines;
  }

  private inside(body: () => void): void {
    this.depth++;
    body();
    this.flush();
    this.depth--;
  }

  private flush(): void {
    if (this.pending) this.push(`html.markup(${stringLiteral(this.pending)});`);
    this.pending = "";
  }

  private push(line: string): void {
    this.lines.push("    ".repeat(this.depth) + line);
  }
}
