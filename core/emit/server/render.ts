import { carriesAtEnd, hasServerContent, isFlat } from "../../analyze/plan/features.js";
import { call, lines, quote } from "../code.js";
import { escapeStyleText } from "../css/index.js";
import type { ScriptPrinter } from "../script.js";
import type { Styles } from "../styles.js";
import { Content, declareRecord } from "./content.js";
import { dataIsExact } from "./exact.js";
import type { ServerPrinter } from "./printer.js";

/** The pieces of the render function, for whatever else has to render the same bytes. */
export class RenderParts {
  readonly html: string;
  /** False for a shadow root that the browser renders. */
  readonly hasContent: boolean;

  constructor(
    private readonly printer: ServerPrinter,
    private readonly script: ScriptPrinter,
    private readonly styles?: Styles,
  ) {
    this.html = printer.output.name("html");
    this.hasContent = hasServerContent(printer.analysis);
  }

  /** The data, from what was given. `fill` stands in for `withDefaults`. */
  dataWithDefaults(fill?: string): string {
    const { printer } = this;
    const { defaults, noSSRData } = printer.analysis.decorators;
    const given = noSSRData ? "undefined" : printer.given;
    return defaults
      ? call(fill ?? printer.output.helper("withDefaults"), given, `(${this.script.code(defaults)})`)
      : noSSRData
        ? "{}"
        : `${given} ?? {}`;
  }

  /** Declares the instance, where the template's expressions use one. The data and the context must be in scope. */
  declareInstance(): string {
    const { printer } = this;
    const { references, summary } = printer.analysis;
    const isUsed = references.some(
      ({ meaning, isInHandler }) => !isInHandler && (meaning.kind === "member" || meaning.kind === "this"),
    );
    return isUsed
      ? `const ${printer.self} = ${printer.use("instanceOf", summary.className, printer.data, printer.context)};`
      : "";
  }

  /** The JSON to carry, once the content is rendered. */
  carried(isExact: string): string {
    const { printer } = this;
    const { analysis, output } = printer;
    const given = analysis.decorators.noSSRData ? "undefined" : printer.given;
    return printer.use(
      "carry",
      output.name("plan"),
      printer.data,
      given,
      printer.takenOf(analysis.view.region),
      isExact,
      printer.computed,
    );
  }

  /** What stands before and after the content within the element, given the code for the JSON. */
  around(json: string | undefined): [before: string[], after: string[]] {
    const { printer, styles } = this;
    const { analysis } = printer;
    const comment = json && carriesAtEnd(analysis) ? [printer.use("asComment", json)] : [];
    if (!analysis.decorators.shadow) return [[], comment];
    const lightChildren = `(${printer.use("slotOf", printer.slots, '""')}?.() ?? "")`;
    if (!this.hasContent) return [[], [lightChildren]];
    // Only the browser's module knows where the files behind URLs are, and it adopts the sheet again with them.
    const css = styles?.urls.reduce((code, { placeholder }) => code.replaceAll(placeholder, "data:,"), styles.code);
    const style = css
      ? [
          '"<style"',
          printer.use("attribute", quote(' nonce="'), `${printer.context}?.nonce`),
          quote(`>${escapeStyleText(css)}</style>`),
        ]
      : [];
    return [[quote('<template shadowrootmode="open">')], [...style, ...comment, '"</template>"', lightChildren]];
  }

  startTag(json: string | undefined): string[] {
    const { printer } = this;
    const { analysis } = printer;
    const marks = this.#marks;
    const rest =
      json && !carriesAtEnd(analysis)
        ? [quote(marks), printer.use("asAttributeValue", json), '">"']
        : [quote(`${marks}>`)];
    return [quote(`<${analysis.summary.tag}`), printer.attributes, ...rest];
  }

  /** With no attributes and nothing carried, which is usual and needs no joining. */
  plainStartTag(): string {
    return quote(`<${this.printer.analysis.summary.tag}${this.#marks}>`);
  }

  get #marks(): string {
    return this.printer.analysis.decorators.passive ? " passive ssr" : " ssr";
  }

  endTag(before = ""): string {
    return quote(`${before}</${this.printer.analysis.summary.tag}>`);
  }
}

export function printRender(printer: ServerPrinter, parts: RenderParts): string {
  const { analysis, output, given, context, attributes, slots, computed } = printer;
  const [render, isContent, altered, isExact, carried] = ["render", "isContent", "altered", "isExact", "json"].map(
    (name) => output.name(name),
  );
  const json = analysis.need.isUsed ? carried : undefined;
  const condition = json && parts.hasContent ? dataIsExact(printer) : "false";
  const canBeExact = condition !== "false";
  // Below the top, an owner has already looked for objects that occur twice.
  const isSettled = isFlat(analysis) ? isExact : `${isExact} && ${computed}`;
  const isPlain = json ? `${attributes} === "" && ${json} === ""` : `${attributes} === ""`;
  const [before, after] = parts.around(json);
  const content = [...before, ...(parts.hasContent ? [parts.html] : []), ...after].join(" + ");
  const printed = new Content(printer);
  const statements = parts.hasContent && printed.print(analysis.view, !after.length);
  return lines([
    `function ${render}(${given}, ${context}, ${attributes} = "", ${slots}, ${computed}, ${isContent}) {`,
    `const ${printer.data} = ${parts.dataWithDefaults()};`,
    parts.hasContent && parts.declareInstance(),
    canBeExact && `const ${altered} = ${output.helper("alterations")};`,
    declareRecord(printer, analysis.view.region),
    statements,
    canBeExact && `const ${isExact} = ${altered} === ${output.helper("alterations")} && ${condition};`,
    json && `const ${json} = ${canBeExact ? `${isSettled} ? "" : ${parts.carried(isExact)}` : parts.carried("false")};`,
    `if (${isContent}) return ${content} + ${quote(printed.tail)};`,
    `return (${isPlain} ? ${parts.plainStartTag()} : ${parts.startTag(json).join(" + ")}) + ${content} + ${parts.endTag(printed.tail)};`,
    "}",
  ]);
}
