import type {
  Branch,
  ChildNode,
  ElementNode,
  Fragment,
  Loop,
  Region,
  SlotNode,
  ViewNode,
} from "../../analyze/model.js";
import { call, lines, origin, propertyKey, quote } from "../code.js";
import { BLOCK_END, SEPARATOR, blockStart, endTag, leadingBreak, staticAttributes } from "../html.js";
import { renderMarkup } from "../markup.js";
import { rowIsExact } from "./exact.js";
import type { ServerPrinter } from "./printer.js";
import { attributePieces, disabledEarly, textPieces, type Piece } from "./values.js";
import { Writer } from "./writer.js";

const CHUNK_LENGTH = 16_384;

/** Prints the statements that render a fragment into a string. */
export class Content {
  protected readonly writer: Writer;
  /** The static HTML at the end, where `print` was asked to leave it for the caller to join to more. */
  tail = "";
  #hasDone = false;

  constructor(protected readonly printer: ServerPrinter) {
    this.writer = new Writer(printer.output.name("html"));
  }

  /** Declares the string, and leaves the fragment's HTML in it. */
  print(fragment: Fragment, leavesTail = false): string {
    this.#fragment(fragment);
    if (leavesTail) this.tail = this.writer.takeText();
    if (!this.#hasDone) return this.writer.finish();
    const [{ html }, done] = [this.writer, this.printer.output.name("done")];
    return lines([`let ${done} = "";`, this.writer.finish(), `${html} = ${done} + ${html};`]);
  }

  /** Every expression that reads data passes through here. */
  protected step(code: string): string {
    return code;
  }

  /** The statement that ends each row. It sets long HTML aside as one flat string. */
  protected endRow(): string {
    const { printer, writer } = this;
    this.#hasDone = true;
    return `if (${writer.html}.length > ${CHUNK_LENGTH}) { ${printer.output.name("done")} += ${printer.use("flattened", writer.html)}; ${writer.html} = ""; }`;
  }

  #add(pieces: Piece[]): void {
    for (const piece of pieces) {
      if (typeof piece === "string") this.writer.text(piece);
      else this.writer.code(this.step(piece.code));
    }
  }

  #fragment({ nodes, region, flag }: Fragment): void {
    if (flag !== undefined) {
      const before = this.writer.takeText();
      this.writer.statement(`${this.printer.taken(region, flag)} = 1;`);
      this.writer.text(before);
    }
    this.#nodes(nodes);
  }

  #nodes(nodes: ViewNode[]): void {
    for (const node of nodes) {
      if (node.type === "text") this.#add(textPieces(this.printer, node.text, true));
      else if (node.type === "separator") this.writer.text(SEPARATOR);
      else if (node.type === "element") this.#element(node);
      else if (node.type === "child") this.#child(node);
      else if (node.type === "branch") this.#branch(node);
      else if (node.type === "loop") this.#loop(node);
      else this.#slot(node);
    }
  }

  #attributes(node: ElementNode | ChildNode): Piece[] {
    const early = node.type === "element" ? disabledEarly(this.printer, node) : "";
    const bindings = node.bindings.filter((binding) => binding.type === "attribute");
    const dynamic = bindings.flatMap((binding) => attributePieces(this.printer, binding, early));
    return [staticAttributes(node), ...dynamic, bindings.some(({ name }) => name === "disabled") ? "" : early];
  }

  #element(node: ElementNode): void {
    const { printer } = this;
    this.#add([`<${node.name}`, ...this.#attributes(node), `>${leadingBreak(node, true)}`]);
    const html = node.bindings.find((binding) => binding.type === "html");
    if (html)
      this.#add([
        {
          code: html.trusted
            ? printer.use("rawHtml", printer.expression(html.value))
            : renderMarkup(printer, node, html),
        },
      ]);
    else if (node.text) this.#add(textPieces(printer, node.text, false));
    else if (node.content !== "raw") this.#nodes(node.children);
    else this.#add(node.children.flatMap((child) => (child.type === "text" ? child.text.parts.join("") : [])));
    this.writer.text(endTag(node));
  }

  #child(node: ChildNode): void {
    const { printer } = this;
    const { data, projections, children } = node;
    const attributes = this.#attributes(node)
      .filter(Boolean)
      .map((piece) => (typeof piece === "string" ? quote(piece) : piece.code));
    // A shadow host's light children are one piece, which the browser shares out.
    const contents = children.length
      ? [{ name: "", content: { nodes: children, region: printer.analysis.view.region } }]
      : projections;
    const slots = contents.map(
      ({ name, content }) =>
        `${propertyKey(name)}: () => {\n${new Content(printer).print(content)}\nreturn ${this.writer.html};\n}`,
    );
    const computed =
      data?.kind === "literal"
        ? `[${data.parts.flatMap(({ name, source }) => (name === undefined || source ? [] : quote(name))).join(", ")}]`
        : data && (data.source ? "[]" : "true");
    const handedOver = computed === "[]" ? printer.output.helper("NOTHING_COMPUTED") : computed;
    const values = [
      childData(printer, node),
      printer.context,
      attributes.join(" + "),
      slots.length > 0 && `{\n${slots.join(",\n")}\n}`,
      handedOver,
    ];
    this.#add([{ code: origin(node) + call(`${printer.componentOf(node)}.render`, ...values) }]);
  }

  #branch({ cases }: Branch): void {
    const { writer } = this;
    const before = writer.takeText();
    cases.forEach(({ test, content }, index) => {
      writer.statement(`${index ? "} else " : ""}${test ? `if (${this.step(this.printer.expression(test))}) ` : ""}{`);
      writer.text(before + blockStart(index));
      this.#fragment(content);
    });
    if (cases.at(-1)!.test) {
      writer.statement("} else {");
      writer.text(before + blockStart());
    }
    writer.statement("}");
    writer.text(BLOCK_END);
  }

  #loop(loop: Loop): void {
    const { printer, writer } = this;
    const { content, source, isWrapped, mode } = loop;
    const [list, items, keys] = ["list", "items", "keys"].map((name) => printer.output.name(name + loop.id));
    const index = printer.indexOf(loop);
    const record = source?.record === undefined ? undefined : printer.taken(source.fragment.region, source.record);
    writer.text(blockStart());
    writer.statement(
      lines([
        `const ${list} = ${this.step(printer.expression(loop.list))};`,
        `const ${items} = ${this.step(printer.use("itemsOf", mode === "keyed" ? printer.use("valuesOf", list) : list))};`,
        mode === "keyed" && `const ${keys} = ${this.step(`[...(${list}?.keys() ?? [])]`)};`,
        record && `${record} = [];`,
        `for (let ${index} = 0; ${index} < ${items}.length; ${index}++) {`,
        `const ${printer.itemOf(loop)} = ${this.step(`${items}[${index}]`)};`,
        mode === "keyed" && `const ${printer.keyOf(loop)} = ${keys}[${index}];`,
        declareRecord(printer, content.region),
      ]),
    );
    if (isWrapped) writer.text(blockStart());
    this.#fragment(content);
    if (isWrapped) writer.text(BLOCK_END);
    const isExact = source && rowIsExact(printer, loop);
    const check = isExact && isExact !== "true" && `${printer.rowsAreExact(loop)} &&= ${this.step(isExact)};`;
    writer.statement(
      lines([record && `${record}.push(${printer.takenOf(content.region)});`, check, this.endRow(), "}"]),
    );
    writer.text(BLOCK_END);
  }

  #slot({ name, fallback }: SlotNode): void {
    const { printer, writer } = this;
    const content = printer.output.fresh("slot");
    writer.statement(`const ${content} = ${printer.use("slotOf", printer.slots, quote(name))};\nif (${content}) {`);
    this.#add([blockStart(1), { code: `${content}()` }]);
    writer.statement("} else {");
    writer.text(blockStart(0));
    this.#fragment(fallback);
    writer.statement("}");
    writer.text(BLOCK_END);
  }
}

/** The variables in which a render of the region notes what it rendered. */
export function declareRecord(printer: ServerPrinter, region: Region): string {
  const taken = Array.from({ length: region.takenLength }, (_, index) => `${printer.taken(region, index)} = 0`);
  const lists = region.sources.flatMap((source) =>
    source.kind === "list" ? `${printer.rowsAreExact(source.loop)} = true` : [],
  );
  return taken.length + lists.length ? `let ${[...taken, ...lists].join(", ")};` : "";
}

/** With the fields that the child takes from its host's attributes. */
function childData(printer: ServerPrinter, { data, summary, attributes, bindings }: ChildNode): string | undefined {
  const given = data && (data.kind === "shared" ? printer.expression(data.value) : printer.literal(data.parts));
  const observed = summary.attributes.flatMap(({ name, field, parser }) => {
    const fixed = attributes.find((attribute) => attribute.name === name);
    const binding = bindings.filter((other) => other.type === "attribute").find((other) => other.name === name);
    const dynamic =
      binding && (binding.isBoolean ? `${printer.value(binding.value)} ? "" : null` : printer.attributeValue(binding));
    const value = fixed ? quote(fixed.value) : dynamic;
    return value ? `[${quote(field)}, ${value}, ${printer.output.helper(parser)}]` : [];
  });
  return observed.length ? printer.use("withAttributes", given, `[${observed.join(", ")}]`) : given;
}
