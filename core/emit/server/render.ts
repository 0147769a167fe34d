import type { Closing } from "../../analyze/render/model.js";
import { call, lines, quote } from "../code.js";
import type { ScriptPrinter } from "../script.js";
import { shadowSheet, type Styles } from "../styles.js";
import { printCondition } from "./conditions.js";
import { printConstant, type Constant } from "./constants.js";
import { Content, declareMarks } from "./content.js";
import { printList, printNeed } from "./needs.js";
import type { ServerPrinter } from "./printer.js";

/** The pieces of the render function, for whatever else has to render the same bytes. */
export class RenderParts {
  readonly html: string;
  #visible?: string;
  #assumed?: string;

  constructor(
    private readonly printer: ServerPrinter,
    private readonly script: ScriptPrinter,
    private readonly styles?: Styles,
  ) {
    this.html = printer.output.name("html");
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

  /** The data as the template sees it, where code that renders could take in more than is declared. */
  withinTypes(data: string): string {
    const { printer } = this;
    const { visible } = printer.analysis.server.needs;
    if (!visible) return data;
    this.#visible ??= printer.hoist("visible", `{ also: () => [${printNeed(printer, visible)}] }`);
    return printer.use("withinTypes", data, this.#visible, printer.output.name("plan"));
  }

  /** Declares the instance, where the template's expressions use one. The data and the context must be in scope. */
  declareInstance(): string {
    const { printer } = this;
    const { served, summary } = printer.analysis;
    const isUsed = served.references.some(
      ({ meaning, isInHandler }) => !isInHandler && (meaning.kind === "member" || meaning.kind === "this"),
    );
    return isUsed
      ? `const ${printer.self} = ${printer.use("instanceOf", summary.className, printer.data, printer.context)};`
      : "";
  }

  /** What a sealed build takes for granted of the data, as an expression. */
  sealedCheck(): string | undefined {
    const { printer } = this;
    const { verdict, summary } = printer.analysis;
    if (!verdict?.assumed) return undefined;
    this.#assumed ??= printer.hoist("assumed", JSON.stringify(verdict.assumed));
    return printer.use("checkAssumed", printer.data, quote(summary.tag), this.#assumed);
  }

  /** Goes before the content. */
  declareAltered(): string {
    const { output } = this.printer;
    return `const ${output.name("altered")} = ${output.helper("alterations")};`;
  }

  /** Whether HTML has let every character through since then. */
  isUnaltered(): string {
    const { output } = this.printer;
    return `${output.name("altered")} === ${output.helper("alterations")}`;
  }

  /** The JSON to carry, once the content is rendered. */
  carried(isExact: string): string {
    const { printer } = this;
    const { analysis, output } = printer;
    const given = analysis.decorators.noSSRData ? "undefined" : printer.given;
    const lists = printList(
      analysis.server.exactLists,
      ([field, condition]) => `${printCondition(printer, condition)} && ${quote(field)}`,
    );
    return printer.use(
      "carry",
      output.name("plan"),
      printer.data,
      given,
      printer.marksOf(analysis.view.region),
      lists ? `${isExact} || (${this.isUnaltered()} && ${lists})` : isExact,
      printer.computed,
    );
  }

  /** What follows the content within the element, given the code for the JSON. */
  closing(json: string | undefined): string[] {
    return this.printer.analysis.server.closing.flatMap((part) => this.#closing(part, json));
  }

  #closing(part: Closing, json: string | undefined): string[] {
    const { printer } = this;
    switch (part.kind) {
      case "html":
        return [quote(part.html)];
      case "carried":
        return this.#fingerprinted("<!--", json, "-->");
      case "lightChildren":
        return [`(${printer.use("slotOf", printer.slots, '""')}?.(${printer.depth}, ${printer.isInForm}) ?? "")`];
      case "styles": {
        const css = shadowSheet(this.styles);
        if (!css) return [];
        const nonce = printer.use("attribute", quote(' nonce="'), `${printer.context}?.nonce`);
        return ['"<style"', nonce, quote(`>${css}</style>`)];
      }
    }
  }

  /** With all that stands before the content, and then `head`. Without attributes or JSON it is usually one piece. */
  startTag(json: string | undefined, head: Constant): string {
    const { analysis, attributes } = this.printer;
    const { summary, server } = analysis;
    const inside = [{ html: `>${server.opening}` }, ...head];
    const from = (start: string): string => {
      if (!server.isHydrated) return printConstant(start + server.serverAttributes, inside);
      const holding = (carried?: string): string =>
        this.#fingerprinted(`${start}${server.serverAttributes}='`, carried, [{ html: "'" }, ...inside]).join(" + ");
      return json && server.carrier === "attribute" ? `(${json} === "" ? ${holding()} : ${holding(json)})` : holding();
    };
    return `(${attributes} === "" ? ${from(`<${summary.tag}`)} : ${quote(`<${summary.tag}`)} + ${attributes} + ${from("")})`;
  }

  #fingerprinted(before: string, json: string | undefined, after: Constant | string): string[] {
    const { printer } = this;
    const { fingerprint, server } = printer.analysis;
    if (server.needs.children.length) {
      const joined = printer.use("fingerprintOf", printer.output.name("plan"));
      return [quote(before), joined, ...(json ? [json] : []), printConstant(after)];
    }
    return json
      ? [quote(before + fingerprint), json, printConstant(after)]
      : [printConstant(before + fingerprint, after)];
  }

  endTag(tail: Constant = []): string {
    return printConstant(tail, `</${this.printer.analysis.summary.tag}>`);
  }
}

export function printRender(printer: ServerPrinter, parts: RenderParts): string {
  const { analysis, output, given, context, attributes, slots, computed } = printer;
  const [render, isContent, isExact, carried] = ["render", "isContent", "isExact", "json"].map((name) =>
    output.name(name),
  );
  const { server } = analysis;
  const json = server.carries ? carried : undefined;
  const canBeExact = server.carries && server.isExact !== false;
  // Below the top, an owner has already looked for objects that occur twice.
  const isSettled = analysis.isFlat ? isExact : `${isExact} && ${computed}`;
  const canSkip = canBeExact && !server.moduleDefaults.length;
  const check = parts.sealedCheck();
  const { head = [], statements, tail = [] } = server.content ? new Content(printer).printBetween(server.content) : {};
  const closing = parts.closing(json);
  const middle = [
    ...(server.content ? [parts.html] : []),
    ...(closing.length && tail.length ? [printConstant(tail)] : []),
    ...closing,
  ];
  const last = closing.length ? [] : tail;
  return lines([
    `function ${render}(${given}, ${context}, ${attributes} = "", ${slots}, ${computed}, ${printer.depth} = 0, ${printer.isInForm}, ${isContent}) {`,
    `const ${printer.data} = ${parts.withinTypes(parts.dataWithDefaults())};`,
    server.content && parts.declareInstance(),
    (canBeExact || server.exactLists.length > 0) && parts.declareAltered(),
    declareMarks(printer, analysis.view.region),
    statements,
    check && `${check};`,
    canBeExact && `const ${isExact} = ${parts.isUnaltered()} && ${printCondition(printer, server.isExact)};`,
    json && `const ${json} = ${canSkip ? `${isSettled} ? "" : ` : ""}${parts.carried(canBeExact ? isExact : "false")};`,
    `if (${isContent}) return ${[printConstant(server.opening, head), ...middle, printConstant(last)].join(" + ")};`,
    `return ${[parts.startTag(json, head), ...middle, parts.endTag(last)].join(" + ")};`,
    "}",
  ]);
}
