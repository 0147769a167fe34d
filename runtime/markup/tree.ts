// Both sides turn their parser's result into this part of the hast format, and share all that follows.

export type MarkupNode = MarkupText | MarkupElement;

export interface MarkupText {
  type: "text";
  value: string;
}

export interface MarkupElement {
  type: "element";
  tagName: string;
  /** By attribute name, as HTML spells it. */
  properties: Record<string, string>;
  children: MarkupNode[];
}

/** One level of a parser's tree: text, an element, or nothing for any other node. */
export type Describe<Node> = (
  node: Node,
) => string | { name: string; attributes: { name: string; value: string }[]; children: Iterable<Node> } | undefined;

/** Parses a whole document, and gives the content of its body. */
export type Parse = (document: string) => MarkupNode[];

// Past these, browsers' parsers and the server's part ways, or take time that grows with the square of the input.
export const MAX_DEPTH = 100;
export const MAX_ELEMENTS = 25_000;
export const MAX_ATTRIBUTES = 100;
/** A parser repeats an unclosed `<b title="…">` in every later paragraph, so a short input can make a vast tree. */
const MAX_ATTRIBUTE_TEXT = 2_000_000;

export const TOO_COMPLEX = Symbol();

/** Text joins the text before it, as it would in HTML. */
export const appendText = (nodes: MarkupNode[], value: string): MarkupNode[] => {
  const last = nodes.at(-1);
  if (last?.type == "text") last.value += value;
  else if (value) nodes.push({ type: "text", value });
  return nodes;
};

/** Throws `TOO_COMPLEX` past the limits. */
export const toTree = <Node>(roots: Iterable<Node>, describe: Describe<Node>): MarkupNode[] => {
  let count = 0;
  let attributeText = 0;
  const convert = (nodes: Iterable<Node>, depth: number): MarkupNode[] => {
    const converted: MarkupNode[] = [];
    for (const node of nodes) {
      const found = describe(node);
      if (!found) continue;
      if (typeof found == "string") appendText(converted, found);
      else if (depth > MAX_DEPTH || ++count > MAX_ELEMENTS) throw TOO_COMPLEX;
      else {
        const attributes = found.attributes.slice(0, MAX_ATTRIBUTES).map(({ name, value }) => [name, value]);
        for (const [, value] of attributes) if ((attributeText += value.length) > MAX_ATTRIBUTE_TEXT) throw TOO_COMPLEX;
        const children = convert(found.children, depth + 1);
        converted.push({ type: "element", tagName: found.name, properties: Object.fromEntries(attributes), children });
      }
    }
    return converted;
  };
  return convert(roots, 1);
};

/** Differs, all but certainly, between trees that differ. It guards nothing: a collision leaves safe content stale. */
export const fingerprint = (nodes: MarkupNode[]): string => {
  let hash = 0;
  for (const character of JSON.stringify(nodes)) hash = (Math.imul(hash, 65599) + character.codePointAt(0)!) >>> 0;
  return `#${hash.toString(36)}`;
};
