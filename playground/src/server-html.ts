import { htmlLanguage } from "@codemirror/lang-html";
import type { SyntaxNode } from "@lezer/common";

export interface Range {
  from: number;
  to: number;
}

const LONGEST_LINE = 72;

/** What comes before the JSON: in `ssr` a fingerprint, and in a comment a fingerprint or the `=` of a list's ties. */
const BEFORE_CARRIED: Record<string, RegExp | undefined> = {
  Attribute: /^ssr=['"].{4}(?=\{)/,
  Comment: /^<!--(=|\S{4})(?=\{")/,
};

/** Where the HTML holds data beside the markup. */
export function carriedIn(html: string): Range[] {
  const ranges: Range[] = [];
  htmlLanguage.parser.parse(html).iterate({
    enter({ name, from, to }) {
      const before = BEFORE_CARRIED[name]?.exec(html.slice(from, to));
      if (before) ranges.push({ from: from + before[0].length, to: to - (name === "Comment" ? "-->" : "'").length });
    },
  });
  return ranges;
}

/** Puts the children of each long element on lines of their own. */
export function indent(html: string): string {
  const linesOf = (node: SyntaxNode, margin: string): string[] => {
    const text = html.slice(node.from, node.to);
    const isWhole = text.length <= LONGEST_LINE || !node.getChild("Element");
    if (isWhole) return text.trim() ? [margin + text] : [];
    const lines: string[][] = [];
    for (let child = node.firstChild; child; child = child.nextSibling) {
      const isInside = node.name === "Element" && !child.name.endsWith("Tag");
      lines.push(linesOf(child, isInside ? `${margin}  ` : margin));
    }
    return lines.flat();
  };
  return linesOf(htmlLanguage.parser.parse(html).topNode, "").join("\n");
}
