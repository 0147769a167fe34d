import { indentedFormatter, WIDTH, type Formatter } from "./print-formatters.js";

const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const VERBATIM = /^(?:pre|textarea|script|style)$/;
const WHOLE_PAGE = /^\s*<(?:!doctype|html)[\s>]/i;

type Parent = Element | ShadowRoot;
type Part = Parent | string;

/** A template's content has no way back to it. */
const templates = new WeakMap<Node, Element>();

const collapse = (text: string): string => text.replace(/[ \t\n\f\r]+/g, " ");

/**
 * Markup without hydration markers, so the server's HTML, a hydrated component and one rendered in the browser print
 * alike. A formatter has the indented form for what it leaves out. A string in its place starts each line.
 */
export function printMarkup(markup: Node | string, format: Partial<Formatter> | string = ""): string {
  const node = typeof markup === "string" ? parse(markup) : markup;
  if (typeof node?.nodeType !== "number") throw new TypeError("printMarkup takes a DOM node or a string of HTML.");
  const printer = new Printer(formatterOf(typeof format === "object" ? format : {}));
  const parts = node instanceof Element ? [node] : node instanceof Text ? [node.data] : partsOf(node);
  return printer.print(parts, typeof format === "string" ? format : "");
}

function formatterOf(given: Partial<Formatter> | null): Formatter {
  const entries = Object.entries(given ?? {}).filter(([, value]) => value !== undefined);
  const known = Object.keys(indentedFormatter);
  const [unknown] = entries.find(([name]) => !known.includes(name)) ?? [];
  if (unknown) throw new TypeError(`A formatter has no member "${unknown}". Its members are ${known.join(", ")}.`);
  return { ...indentedFormatter, ...Object.fromEntries(entries) };
}

/** Into an inert document, where no component is upgraded and no script runs. */
function parse(html: string): Node {
  if (typeof document === "undefined")
    throw new Error("printMarkup needs a DOM to read HTML with. Run this test in the jsdom environment.");
  if (WHOLE_PAGE.test(html)) return new DOMParser().parseFromString(html, "text/html");
  return Object.assign(document.createElement("template"), { innerHTML: html }).content;
}

/** Lays out the pieces that a formatter writes. */
class Printer {
  constructor(private readonly formatter: Formatter) {}

  print(parts: Part[], indentation: string): string {
    return this.formatter.indent === null ? this.inline(parts, "", false) : this.lines(parts, "", indentation);
  }

  private lines(parts: Part[], parent: string, indentation: string): string {
    return parts
      .map((part) =>
        typeof part === "string"
          ? indentation + collapse(this.formatter.text(part, parent)).trim()
          : this.block(part, indentation),
      )
      .filter((text) => text.trim())
      .join("\n");
  }

  private block(node: Parent, indentation: string): string {
    const [name, parts] = [nameOf(node), partsOf(node)];
    const start = indentation + this.openTag(node, indentation);
    if (VERBATIM.test(name)) return start + this.inline(parts, name, true) + this.closeTag(name);
    const deeper = indentation + this.formatter.indent;
    const content = this.lines(parts, name, deeper);
    const end = this.closeTag(name);
    if (!content) return start + end;
    const oneLine = start + content.slice(deeper.length) + end;
    const isWrapped = start.endsWith(`\n${indentation}>`);
    const isShortText = !isWrapped && parts.every((part) => typeof part === "string") && oneLine.length <= WIDTH;
    return isShortText ? oneLine : `${start}\n${content}\n${indentation}${end}`;
  }

  private inline(parts: Part[], parent: string, isVerbatim: boolean): string {
    const print = (part: Part): string => {
      if (typeof part === "string") return (isVerbatim ? String : collapse)(this.formatter.text(part, parent));
      const name = nameOf(part);
      return (
        this.openTag(part) + this.inline(partsOf(part), name, isVerbatim || VERBATIM.test(name)) + this.closeTag(name)
      );
    };
    return parts.map(print).join("");
  }

  private openTag(node: Parent, indentation?: string): string {
    const name = nameOf(node);
    const attributes = attributesOf(node).map((each) => this.formatter.attribute(each.name, each.value, name));
    return this.formatter.openTag(name, attributes.filter(Boolean), indentation);
  }

  private closeTag(name: string): string {
    return VOID.test(name) ? "" : this.formatter.closeTag(name);
  }
}

const nameOf = (node: Parent): string => (node instanceof ShadowRoot ? "template" : node.localName);

function attributesOf(node: Parent): Pick<Attr, "name" | "value">[] {
  if (node instanceof ShadowRoot) return [{ name: "shadowrootmode", value: "open" }];
  // Sorted, because the server and the browser add attributes in different orders.
  return [...node.attributes].filter((each) => !isMarker(node, each)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

function isMarker(element: Element, { name, value }: Attr): boolean {
  // The server disables a control by writing the tag of its component.
  if (name === "disabled") return value.includes("-") && isWithin(element, value);
  return (name === "ssr" || name === "passive") && element.localName.includes("-");
}

function isWithin(node: Node | null | undefined, tag: string): boolean {
  if (!node) return false;
  const parent = node instanceof ShadowRoot ? node.host : (node.parentNode ?? templates.get(node));
  return (node as Element).localName === tag || isWithin(parent, tag);
}

/** The children, with comments dropped and the texts that they parted joined again. */
function partsOf(node: Node): Part[] {
  const { shadowRoot } = node as Element;
  const parts: Part[] = shadowRoot?.firstChild ? [shadowRoot] : [];
  if (node instanceof HTMLTemplateElement) templates.set(node.content, node);
  for (const child of (node instanceof HTMLTemplateElement ? node.content : node).childNodes) {
    if (child instanceof Element) parts.push(child);
    if (child instanceof Text) parts.push((typeof parts.at(-1) === "string" ? parts.pop() : "") + child.data);
  }
  return parts;
}
