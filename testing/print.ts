const WIDTH = 80;
const INDENT = "  ";
const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const VERBATIM = /^(?:pre|textarea|script|style)$/;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\u00a0": "&nbsp;" };

type Part = Element | ShadowRoot | string;

const escapeText = (text: string): string => text.replace(/[&<>\u00a0]/g, (character) => ESCAPES[character]);
const escapeValue = (text: string): string => text.replace(/[&"\u00a0]/g, (character) => ESCAPES[character]);
const collapse = (text: string): string => text.replace(/[ \t\n\f\r]+/g, " ").trim();

/** Indented markup without hydration markers, so a hydrated component prints as one rendered in the browser does. */
export function printMarkup(node: Node, indentation = ""): string {
  const parts = node instanceof Element ? [node] : node instanceof Text ? [escapeText(node.data)] : partsOf(node);
  return printParts(parts, indentation);
}

function printParts(parts: Part[], indentation: string): string {
  return parts
    .map((part) => (typeof part === "string" ? indentation + collapse(part) : printElement(part, indentation)))
    .filter((text) => text.trim())
    .join("\n");
}

function printElement(node: Element | ShadowRoot, indentation: string): string {
  const { name, attributes, end } = tagsOf(node);
  const oneLine = `${indentation}${startTag(name, attributes)}`;
  const isWrapped = oneLine.length > WIDTH && attributes.length > 1;
  const lines = [`<${name}`, ...attributes.map((attribute) => INDENT + attribute), ">"];
  const start = isWrapped ? lines.map((line) => indentation + line).join("\n") : oneLine;

  const parts = partsOf(node);
  if (VERBATIM.test(name)) return start + parts.map(printVerbatim).join("") + end;
  const content = printParts(parts, indentation + INDENT);
  if (!content) return start + end;
  const compact = start + content.trimStart() + end;
  const isShortText = !isWrapped && parts.every((part) => typeof part === "string") && compact.length <= WIDTH;
  return isShortText ? compact : `${start}\n${content}\n${indentation}${end}`;
}

function printVerbatim(part: Part): string {
  if (typeof part === "string") return part;
  const { name, attributes, end } = tagsOf(part);
  return startTag(name, attributes) + partsOf(part).map(printVerbatim).join("") + end;
}

const startTag = (name: string, attributes: string[]): string => `<${[name, ...attributes].join(" ")}>`;

function tagsOf(node: Element | ShadowRoot): { name: string; attributes: string[]; end: string } {
  if (node instanceof ShadowRoot)
    return { name: "template", attributes: ['shadowrootmode="open"'], end: "</template>" };
  const name = node.localName;
  // Sorted, because the server and the browser add attributes in different orders.
  const attributes = [...node.attributes]
    .filter((attribute) => !isMarker(node, attribute))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, value }) => (value ? `${name}="${escapeValue(value)}"` : name));
  return { name, attributes, end: VOID.test(name) ? "" : `</${name}>` };
}

function isMarker(element: Element, { name, value }: Attr): boolean {
  // The server disables a control by writing the tag of its component.
  if (name === "disabled") return value.includes("-") && isWithin(element, value);
  return (name === "ssr" || name === "passive") && element.localName.includes("-");
}

function isWithin(node: Node | null, tag: string): boolean {
  if (!node) return false;
  return (node as Element).localName === tag || isWithin(node instanceof ShadowRoot ? node.host : node.parentNode, tag);
}

/** The children, with comments dropped and the texts that they parted joined again. Text is escaped. */
function partsOf(node: Node): Part[] {
  const { shadowRoot, localName } = node as Element;
  const parts: Part[] = shadowRoot?.firstChild ? [shadowRoot] : [];
  const isRaw = localName === "script" || localName === "style";
  for (const child of (node instanceof HTMLTemplateElement ? node.content : node).childNodes) {
    if (child instanceof Element) parts.push(child);
    if (!(child instanceof Text)) continue;
    const before = typeof parts.at(-1) === "string" ? parts.pop() : "";
    parts.push(before + (isRaw ? child.data : escapeText(child.data)));
  }
  return parts;
}
