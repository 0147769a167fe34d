import { decodeHTML } from "entities/decode";
import type { TemplateNode, Text } from "./ast.js";
import { blockElements } from "./html.js";

/** How a parent shows whitespace: as written, as flowing text does, or not at all between its children. */
export type Spacing = "preserve" | "collapse" | "none";

const RUN = /[ \t\n\f\r]+/g;
const BLANK = /^[ \t\n\f\r]*$/;

export function isBlank(node: TemplateNode): boolean {
  return node.type === "Text" && node.parts.every((part) => typeof part === "string" && BLANK.test(part));
}

/**
 * Settles the whitespace of one list of siblings, then decodes its text. Decoding comes last, so that `&#32;` is a
 * space that always stays.
 */
export function finishText(siblings: TemplateNode[], spacing: Spacing): TemplateNode[] {
  const nodes = spacing === "none" ? siblings.filter((node) => !isBlank(node)) : siblings;
  if (spacing !== "preserve") collapse(nodes);
  return nodes.filter((node) => {
    if (node.type !== "Text") return true;
    node.parts = node.parts.filter(Boolean).map((part) => (typeof part === "string" ? decodeHTML(part) : part));
    return node.parts.length > 0;
  });
}

function collapse(nodes: TemplateNode[]): void {
  const breakFollows = breaksAhead(nodes);
  let afterBreak = true;
  nodes.forEach((node, index) => {
    if (node.type === "Text") {
      const blank = isBlank(node);
      collapseText(node, afterBreak, breakFollows[index]);
      const last = node.parts.at(-1);
      afterBreak = (blank && afterBreak) || (typeof last === "string" && last.endsWith(" "));
    } else {
      afterBreak = hasBlockEdge(node, -1) && (afterBreak || !canVanish(node));
    }
  });
}

/**
 * For each node, whether a block or the parent's end follows it whatever the data. A block that can vanish is not
 * enough: the words on its two sides would run together.
 */
function breaksAhead(nodes: TemplateNode[]): boolean[] {
  const ahead = new Array<boolean>(nodes.length);
  let follows = true;
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index];
    ahead[index] = follows;
    if (!isBlank(node)) follows = hasBlockEdge(node, 0) && (follows || !canVanish(node));
  }
  return ahead;
}

function collapseText(text: Text, afterBreak: boolean, beforeBreak: boolean): void {
  text.parts = text.parts.map((part, index, parts) => {
    if (typeof part !== "string") return part;
    return part.replace(RUN, (run, at: number) => {
      const leads = afterBreak && index === 0 && at === 0;
      const trails = beforeBreak && index === parts.length - 1 && at + run.length === part.length;
      return (leads || trails) && run.includes("\n") ? "" : " ";
    });
  });
}

/** Whether anything that a node renders starts (0) or ends (-1) with a block-level element. */
function hasBlockEdge(node: TemplateNode, edge: 0 | -1): boolean {
  if (node.type === "Element") return node.namespace === "html" && blockElements.has(node.name);
  if (node.type === "ForBlock") return listHasBlockEdge(node.children, edge);
  return node.type === "IfBlock" && node.branches.every(({ children }) => listHasBlockEdge(children, edge));
}

function listHasBlockEdge(nodes: TemplateNode[], edge: 0 | -1): boolean {
  for (const node of edge ? nodes.toReversed() : nodes) {
    if (!hasBlockEdge(node, edge)) return false;
    if (!canVanish(node)) break;
  }
  return true;
}

function canVanish(node: TemplateNode): boolean {
  if (node.type !== "IfBlock") return node.type === "ForBlock";
  return !!node.branches.at(-1)?.test || node.branches.some(({ children }) => children.every(canVanish));
}
