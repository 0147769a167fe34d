import { isPage } from "../../analyze/decorators.js";
import type { Rows, Step } from "../../analyze/render/model.js";
import { lines } from "../code.js";
import { printCondition } from "./conditions.js";
import { printConstant, type Constant } from "./constants.js";
import { Content, declareMarks } from "./content.js";
import type { ServerPrinter } from "./printer.js";
import type { RenderParts } from "./render.js";
import { Writer } from "./writer.js";

const RUNTIME = "prism-sfc/internal/server/stream/index";

/** The driver runs a step, and runs it again if it has met a promise. */
const step = (code: string): string => `(yield () => ${code})`;

/** The statements and exports that let a page be streamed. They follow those of `printPage`. */
export function printStream(printer: ServerPrinter, parts: RenderParts): string {
  const { analysis, output, given, context, attributes, slots, computed } = printer;
  if (!isPage(analysis.decorators)) return "";
  const { className } = analysis.summary;
  const stream = output.name("streamPage");
  const streamPage = output.helper("streamPage", "streaming", RUNTIME);
  const page = `${className}[${output.helper("PAGE", "@Page", "prism-sfc/internal/server/pages/index")}]`;
  // Data that is carried in the start tag has to be all there before any of the element can go.
  const body =
    analysis.server.carrier === "comment"
      ? printSteps(printer, parts)
      : `yield ${step(`${output.name("render")}(${given}, ${context}, ${attributes})`)};`;
  return lines([
    `${page}.component.steps = function* (${[given, context, attributes, slots, computed, `${printer.depth} = 0`, printer.isInForm].join(", ")}) {`,
    body,
    "};",
    `const ${stream} = (${given}, ${context}) => ${streamPage}(${page}, ${given}, ${context});`,
    `export { ${stream} as stream${className}Page };`,
  ]);
}

/** The data for code that also runs in a stream, where filling in a default must not wait for that field. */
export function dataWithLazyDefaults({ analysis, output }: ServerPrinter, parts: RenderParts): string {
  const fill = analysis.decorators.defaults && output.helper("withLazyDefaults", "streaming", RUNTIME);
  return parts.withinTypes(parts.dataWithDefaults(fill));
}

/** The render function's body, as a generator's. */
function printSteps(printer: ServerPrinter, parts: RenderParts): string {
  const { analysis, output } = printer;
  const json = analysis.server.carries ? output.name("json") : undefined;
  const after = parts.closing(json);
  const check = parts.sealedCheck();
  const instance = parts.declareInstance();
  return lines([
    `const ${printer.data} = ${step(`(${dataWithLazyDefaults(printer, parts)})`)};`,
    instance && `const ${printer.self} = ${step(`{\n${instance}\nreturn ${printer.self};\n}`)};`,
    // Other renders count too while this one waits, which can only send it down the slower path.
    json && parts.declareAltered(),
    declareMarks(printer, analysis.view.region),
    `yield ${parts.startTag(json, [])};`,
    new StreamedContent(printer).print(analysis.server.content!),
    check && `${step(check)};`,
    json &&
      `const ${json} = ${step(parts.carried(`${parts.isUnaltered()} && ${printCondition(printer, analysis.server.isExact)}`))};`,
    `yield ${[...after, parts.endTag()].join(" + ")};`,
  ]);
}

class StreamedContent extends Content {
  protected override readonly writer = new YieldingWriter(this.printer.output.name("html"));

  protected override reading(code: string): string {
    return step(code);
  }

  /** Most rows have all of their data, and take one step. A list inside a row has to keep pace with the reader. */
  protected override startRow(rows: Rows): string {
    if (hasRows(rows.row)) return "";
    const whole = lines(["() => {", new Content(this.printer).printRow(rows), `return ${this.writer.html};`, "}"]);
    return `if (yield { ifReady: ${whole} }) continue;`;
  }

  /** A row is sent whole, before the next is waited for. */
  protected override splitEnd(row: Step[]): [Step[], string] {
    return [row, ""];
  }

  protected override endRow(): string {
    return "";
  }
}

const hasRows = (steps: Step[]): boolean =>
  steps.some(
    (step) => step.kind === "rows" || (step.kind === "choice" && step.cases.some((each) => hasRows(each.steps))),
  );

/** Yields each piece on its own, so that all that precedes a step can be sent while it waits. */
class YieldingWriter extends Writer {
  readonly #statements: string[] = [];
  #text = "";

  override text(html: Constant | string): void {
    for (const part of typeof html === "string" ? [{ html }] : html) {
      if (part.when) this.code(printConstant([part]));
      else this.#text += part.html;
    }
  }

  override code(expression: string): void {
    this.statement(`yield ${expression};`);
  }

  override statement(code: string): void {
    if (this.#text) this.#statements.push(`yield ${printConstant(this.#text)};`);
    this.#text = "";
    this.#statements.push(code);
  }

  override declare(code: string): void {
    this.#statements.push(code);
  }

  override finish(): string {
    this.statement("");
    return lines(this.#statements);
  }
}
