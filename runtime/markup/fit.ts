import { isBlock } from "./allow-list.js";
import type { Extension } from "./extension.js";
import { appendText, type MarkupNode } from "./tree.js";

/** The element that has `#markup`. */
export interface Container {
  name: string;
  /** Of it and its ancestors, those that end where another of their kind starts: `a`, `button`, `li` and the like. */
  around?: string[];
  /** What the project adds to the allow-list. */
  extension?: Extension;
}

interface Place {
  name: string;
  inLink?: boolean;
  inline: boolean;
}

/** None of these can stand in a `p`, so no `p` is open around their content. */
const HOLDS_BLOCKS =
  /^(article|aside|blockquote|caption|d[dlt]|details|dialog|div|fieldset|figcaption|figure|footer|form|header|li|main|nav|[ou]l|section|t[dh])$/;
const HOLDS_TEXT = /^(p|pre|h\d)$/;

const PARENTS: [element: RegExp, parent: RegExp][] = [
  [/^li$/, /^[ou]l$/],
  [/^d[dt]$/, /^dl$/],
  [/^r[pt]$/, /^ruby$/],
  [/^(caption|tbody|tfoot|thead)$/, /^table$/],
  [/^tr$/, /^t(body|foot|head)$/],
  [/^t[dh]$/, /^tr$/],
];

export const holdsBlocks = ({ name }: Container): boolean => HOLDS_BLOCKS.test(name);

const belongs = (name: string, place: Place): boolean =>
  !(place.inline && isBlock(name)) &&
  !(place.inLink && name == "a") &&
  PARENTS.every(([element, parent]) => !element.test(name) || parent.test(place.name));

const fitInto = (nodes: MarkupNode[], place: Place): MarkupNode[] => {
  const fitted: MarkupNode[] = [];
  let isAtBreak = false;
  const add = (node: MarkupNode): void => {
    if (node.type == "element" && !belongs(node.tagName, place)) {
      // Without a space, the words of two paragraphs would run together.
      isAtBreak ||= isBlock(node.tagName);
      node.children.forEach(add);
      isAtBreak ||= isBlock(node.tagName);
      return;
    }
    if (isAtBreak && fitted.length) appendText(fitted, " ");
    isAtBreak = false;
    if (node.type == "text") appendText(fitted, node.value);
    else {
      const name = node.tagName;
      const inner = { name, inLink: place.inLink || name == "a", inline: place.inline || HOLDS_TEXT.test(name) };
      fitted.push({ ...node, children: fitInto(node.children, inner) });
    }
  };
  nodes.forEach(add);
  return fitted;
};

/**
 * Replaces with its content each element that a browser would not leave where it is. In the server's HTML, an `li` or
 * a `p` in the wrong place would end elements of the page around it.
 */
export const fit = (nodes: MarkupNode[], container: Container): MarkupNode[] =>
  fitInto(nodes, { name: container.name, inLink: container.around?.includes("a"), inline: !holdsBlocks(container) });
