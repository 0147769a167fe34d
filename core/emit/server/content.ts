import type { Region } from "../../analyze/model.js";
import type { Child, PlannedInput, Position, Rows, Slot, Step } from "../../analyze/render/model.js";
import { unhandled } from "../../unhandled.js";
import { call, lines, origin, propertyKey, quote } from "../code.js";
import { printAttempt } from "./boundaries.js";
import { printCondition } from "./conditions.js";
import { constantAt, constantOf, isShort, type Constant } from "./constants.js";
import { printList, printNeed } from "./needs.js";
import { isOptional, printPiece } from "./pieces.js";
import type { ServerPrinter } from "./printer.js";
import { findRepeats, printHole, type Earlier } from "./repeats.js";
import { Writer } from "./writer.js";

/** Flattening costs a second copy, which pays only once the pieces of a list would crowd the young generation. */
const CHUNK_LENGTH = 4_000_000;

/** Prints the statements that write steps into a string. */
export class Content {
  protected readonly writer: Writer;
  #hasDone = false;

  constructor(protected readonly printer: ServerPrinter) {
    this.writer = new Writer(printer.output.name("html"));
  }

  /** Declares the string, and leaves the steps' HTML in it. */
  print(steps: Step[]): string {
    this.#steps(steps);
    return this.#finish();
  }

  /** As `print`, but leaves out the static HTML at each end, for the caller to join to more. */
  printBetween(steps: Step[]): { head: Constant; statements: string; tail: Constant } {
    this.writer.holdHead();
    this.#steps(steps);
    const tail = this.writer.takeText();
    const statements = this.#finish();
    return { head: this.writer.head, statements, tail };
  }

  #finish(): string {
    if (!this.#hasDone) return this.writer.finish();
    const [{ html }, done] = [this.writer, this.printer.output.name("done")];
    return lines([`let ${done} = "";`, this.writer.finish(), `${html} = ${done} + ${html};`]);
  }

  /** Every expression that reads data passes through here. */
  protected reading(code: string): string {
    return code;
  }

  /** The statement that ends each row. It sets long HTML aside as one flat string. */
  protected endRow(): string {
    const { printer, writer } = this;
    this.#hasDone = true;
    return `if (${writer.html}.length > ${CHUNK_LENGTH}) { ${printer.output.name("done")} += ${printer.use("flattened", writer.html)}; ${writer.html} = ""; }`;
  }

  /** A row's steps, less the short static HTML at their end, and that HTML. */
  protected splitEnd(row: Step[]): [Step[], string] {
    const steps = withJoinedHtml(row);
    const last = steps.at(-1);
    return last?.kind === "html" && isShort([last]) ? [steps.slice(0, -1), last.html] : [steps, ""];
  }

  /** Statements that may write a row by other means, and go on to the next. */
  protected startRow(_rows: Rows): string {
    return "";
  }

  /** Declares the string, and leaves one row's HTML in it. */
  printRow(rows: Rows): string {
    this.#row(rows);
    return this.writer.finish();
  }

  /** Every piece of a string costs time when it is sent, so a step with several outcomes takes in the HTML around it. */
  #steps(given: Step[]): void {
    const steps = withJoinedHtml(given);
    const repeats = findRepeats(steps);
    const earlier = new Map([...repeats.values()].map((first) => [first as Step, this.#declareEarlier()]));
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const takeAfter = (): Constant => {
        const [constant, next] = constantAt(this.printer, steps, index + 1);
        index = next - 1;
        return constant;
      };
      if (isOptional(step))
        this.writer.code(this.reading(printPiece(this.printer, step, this.writer.takeText(), takeAfter())));
      else if (step.kind === "choice" && !step.cases.at(-1)!.test) this.#choice(step, takeAfter());
      else if (step.kind === "text" || step.kind === "interpolated")
        this.writer.code(
          this.reading(printHole(this.printer, step, earlier.get(step), earlier.get(repeats.get(step)!))),
        );
      else this.#step(step);
    }
  }

  #declareEarlier(): Earlier {
    const [value, html] = ["value", "escaped"].map((name) => this.printer.output.fresh(name));
    this.writer.declare(`let ${value}, ${html};`);
    return { value, html };
  }

  #step(step: Step): void {
    const { printer, writer } = this;
    switch (step.kind) {
      case "html":
      case "disabledEarly":
        return writer.text(constantOf(printer, step)!);
      case "text":
      case "interpolated":
      case "rawHtml":
      case "optionalText":
      case "attribute":
      case "toggle":
      case "markup":
        return writer.code(this.reading(printPiece(printer, step)));
      case "mark": {
        const before = writer.takeText();
        writer.statement(`${printer.mark(step.mark)} = 1;`);
        return writer.text(before);
      }
      case "choice":
        return this.#choice(step);
      case "attempt": {
        // One piece, even in a stream, as what has been sent cannot be taken back.
        const printBody = (steps: Step[]): string => `${new Content(printer).print(steps)}\nreturn ${writer.html};`;
        return writer.code(this.reading(printAttempt(printer, step, printBody)));
      }
      case "rows":
        return this.#rows(step);
      case "slot":
        return this.#slot(step);
      case "child":
        return this.#child(step);
      default:
        return unhandled(step);
    }
  }

  #child(child: Child): void {
    const { printer } = this;
    const { node, computed, ties } = child;
    const attributes = child.attributes.filter((piece) => piece.kind !== "html" || piece.html);
    const slots = child.slots.map(
      ({ name, steps }) =>
        `${propertyKey(name)}: (${printer.depth}, ${printer.isInForm}) => {\n${new Content(printer).print(steps)}\nreturn ${this.writer.html};\n}`,
    );
    const data = ties ? printer.output.fresh("given") : childData(printer, child);
    if (ties) this.writer.statement(`const ${data} = ${this.reading(`(${childData(printer, child)})`)};`);
    const hostAttributes = attributes.map((piece) => printPiece(printer, piece)).join(" + ");
    const slotTable = slots.length ? `{\n${slots.join(",\n")}\n}` : undefined;
    const values = [
      computed === true
        ? "true"
        : computed && (printList(computed, quote) || printer.output.helper("NOTHING_COMPUTED")),
      printer.use("withinDepth", `${printer.depth} + ${child.depth}`, quote(node.name)),
      this.#isInForm(child),
    ];
    const element =
      origin(node) +
      call(`${printer.componentOf(node)}.render`, data, printer.context, hostAttributes, slotTable, ...values);
    const tied = ties && [
      data,
      JSON.stringify(ties.fields),
      printer.componentOf(node),
      printInputs(printer, ties.inputs),
    ];
    this.writer.code(this.reading(tied ? printer.use("withTies", element, ...tied) : element));
  }

  #choice({ cases }: Extract<Step, { kind: "choice" }>, after: Constant = []): void {
    const { writer } = this;
    const before = writer.takeText();
    cases.forEach(({ test, steps }, index) => {
      const condition = test ? `if (${this.reading(this.printer.expression(test))}) ` : "";
      writer.statement(`${index ? "} else " : ""}${condition}{`);
      writer.text(before);
      this.#steps(steps);
      writer.text(after);
    });
    writer.statement("}");
  }

  #rows(rows: Rows): void {
    const { printer, writer } = this;
    const { loop, ties, afterCount, mark } = rows;
    const { mode } = loop;
    const [list, items, keys, hasRows] = ["list", "items", "keys", "hasRows"].map((name) =>
      printer.output.name(name + loop.id),
    );
    const index = printer.indexOf(loop);
    const rowMarks = mark && printer.mark(mark);
    // What ends a row is written with what follows it, which is the next row or the list's end.
    const [row, end] = this.splitEnd(rows.row);
    const endOfLast = end ? [{ html: end, when: hasRows }] : [];
    const before = writer.takeText();
    writer.statement(
      lines([
        end && `let ${hasRows} = false;`,
        `const ${list} = ${this.reading(printer.expression(loop.list))};`,
        `const ${items} = ${this.reading(printer.use("itemsOf", mode === "keyed" ? printer.use("valuesOf", list) : list))};`,
        loop.distinctAs && `${printer.use("warnOfRepeats", items, quote(loop.distinctAs))};`,
        mode === "keyed" && `const ${keys} = ${this.reading(`[...(${list}?.keys() ?? [])]`)};`,
        rowMarks && `${rowMarks} = [];`,
      ]),
    );
    writer.text(before);
    if (afterCount) writer.code(`\`\${${items}.length}\``);
    if (ties) {
      const item = printer.hoist("item", printNeed(printer, ties.item));
      writer.code(this.reading(printer.use("tieRows", items, item, printInputs(printer, ties.inputs))));
    }
    writer.text(afterCount ?? "");
    writer.statement(lines([`for (let ${index} = 0; ${index} < ${items}.length; ${index}++) {`, this.startRow(rows)]));
    this.#row({ ...rows, row }, endOfLast);
    writer.statement(lines([end && `${hasRows} = true;`, this.endRow(), "}"]));
    writer.text(endOfLast);
  }

  /** A stream may run it twice for one row. */
  #row({ loop, row, isExact = true, mark }: Rows, before: Constant = []): void {
    const { printer, writer } = this;
    const { content, mode } = loop;
    const [items, keys] = ["items", "keys"].map((name) => printer.output.name(name + loop.id));
    const index = printer.indexOf(loop);
    writer.statement(
      lines([
        `const ${printer.itemOf(loop)} = ${this.reading(`${items}[${index}]`)};`,
        mode === "keyed" && `const ${printer.keyOf(loop)} = ${keys}[${index}];`,
        declareMarks(printer, content.region),
      ]),
    );
    writer.text(before);
    this.#steps(row);
    writer.statement(
      lines([
        mark && `${printer.mark(mark)}[${index}] = ${printer.marksOf(content.region)};`,
        isExact !== true && `${printer.rowsAreExact(loop)} &&= ${this.reading(printCondition(printer, isExact))};`,
      ]),
    );
  }

  #slot(slot: Slot): void {
    const { printer, writer } = this;
    const { name, depth, filled, unfilled, fallback, blank } = slot;
    const content = printer.output.fresh("slot");
    const render = `${printer.use("slotOf", printer.slots, quote(name))}?.(${printer.depth} + ${depth}, ${this.#isInForm(slot)})`;
    const isGiven = `${content} !== undefined`;
    writer.statement(`const ${content} = ${this.reading(render)};`);
    writer.statement(`if (${isGiven}${blank ? ` && !${printer.use("isBlank", content)}` : ""}) {`);
    writer.text(filled);
    writer.code(content);
    writer.statement("} else {");
    if (blank) writer.code(`(${isGiven} ? ${quote(blank[0])} : ${quote(unfilled)})`);
    else writer.text(unfilled);
    this.#steps(fallback);
    if (blank) writer.code(`(${isGiven} ? ${quote(blank[1])} + ${content} : "")`);
    writer.statement("}");
  }

  #isInForm({ isInWorkingForm }: Position): string {
    return isInWorkingForm ? "true" : this.printer.isInForm;
  }
}

function withJoinedHtml(steps: Step[]): Step[] {
  const joined: Step[] = [];
  for (const step of steps) {
    const last = joined.at(-1);
    if (step.kind === "html" && last?.kind === "html")
      joined[joined.length - 1] = { kind: "html", html: last.html + step.html };
    else joined.push(step);
  }
  return joined;
}

/** The variables in which a render of the region notes what it rendered. */
export function declareMarks(printer: ServerPrinter, region: Region): string {
  const marks = Array.from({ length: region.markCount }, (_, index) => `${printer.mark({ region, index })} = 0`);
  const lists = region.sources.flatMap((source) =>
    source.kind === "list" ? `${printer.rowsAreExact(source.loop)} = true` : [],
  );
  return marks.length + lists.length ? `let ${[...marks, ...lists].join(", ")};` : "";
}

function printInputs(printer: ServerPrinter, inputs: PlannedInput[]): string {
  const printInput = ({ root, need }: PlannedInput): string =>
    `[${root === "data" ? printer.data : printer.itemOf(root)}, ${printer.hoist("input", printNeed(printer, need))}]`;
  return `[${inputs.map(printInput).join(", ")}]`;
}

/** With the fields that the child takes from its host's attributes. */
function childData(printer: ServerPrinter, { data, observed }: Child): string | undefined {
  const given = data && (data.kind === "shared" ? printer.expression(data.value) : printer.literal(data.parts));
  const textOf = (value: Child["observed"][number]["value"]): string => {
    if (typeof value === "string") return quote(value);
    return value.isBoolean ? `${printer.value(value.value)} ? "" : null` : printer.attributeValue(value);
  };
  const fields = printList(
    observed,
    ({ field, value, parser }) => `[${quote(field)}, ${textOf(value)}, ${printer.output.helper(parser)}]`,
  );
  return fields ? printer.use("withAttributes", given, fields) : given;
}
