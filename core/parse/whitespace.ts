import { decodeHTML } from "entities/decode";
import type { TemplateNode, Text } from "./ast.js";
import { blockElements } from "./html.js";

/** How a parent shows whitespace: as written, as flowing text does, or not at all between its children. */
export type Spacing = "preserve" | "collapse" | "none";

type Edge = "block" | "block or nothing" | "inline";

const RUN = /[ \t\n\f\r]+/g;
const COLLAPSES = /[\t\n\f\r]| {2}/;
const BLANK = /^[ \t\n\f\r]*$/;

export function isBlank(node: TemplateNode): boolean {
  return node.type === "Text" && node.parts.every((part) => typeof part === "string" && BLANK.test(part));
}

/**
 * Settles the whitespace of one list of siblings, then decodes its text. Decoding comes last, so that `&#32;` is a
 * space that always stays.
 */
export function finishText(siblings: TemplateNode[], spacing: Spacing): TemplateNode[] {
  if (siblings.every(({ type }) => type !== "Text")) return siblings;
  const nodes = spacing === "none" ? siblings.filter((node) => !isBlank(node)) : siblings;
  if (spacing !== "preserve") collapse(nodes);
  return nodes.filter((node) => {
    if (node.type !== "Text") return true;
    node.parts = node.parts.filter(Boolean).map(decoded);
    return node.parts.length > 0;
  });
}

const decoded = (part: Text["parts"][number]): Text["parts"][number] =>
  typeof part === "string" && part.includes("&") ? decodeHTML(part) : part;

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
      afterBreak = breaksAt(edgeOf(node, -1), afterBreak);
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
    if (!isBlank(node)) follows = breaksAt(edgeOf(node, 0), follows);
  }
  return ahead;
}

function collapseText(text: Text, afterBreak: boolean, beforeBreak: boolean): void {
  text.parts = text.parts.map((part, index, parts) => {
    if (typeof part !== "string" || !COLLAPSES.test(part)) return part;
    return part.replace(RUN, (run, at: number) => {
      const leads = afterBreak && index === 0 && at === 0;
      const trails = beforeBreak && index === parts.length - 1 && at + run.length === part.length;
      return (leads || trails) && run.includes("\n") ? "" : " ";
    });
  });
}

/** What a node starts (0) or ends (-1) with, over all data. */
function edgeOf(node: TemplateNode, side: 0 | -1): Edge {
  if (node.type === "Element") return node.namespace === "html" && blockElements.has(node.name) ? "block" : "inline";
  if (node.type !== "IfBlock" && node.type !== "ForBlock") return "inline";
  const outcomes = (node.type === "IfBlock" ? node.branches : [node]).map(({ children }) => listEdge(children, side));
  if (outcomes.includes("inline")) return "inline";
  const canBeEmpty = node.type === "ForBlock" || node.branches.at(-1)?.test || node.portal;
  return canBeEmpty || outcomes.includes("block or nothing") ? "block or nothing" : "block";
}

function listEdge(nodes: TemplateNode[], side: 0 | -1): Edge {
  for (const node of side ? nodes.toReversed() : nodes) {
    const edge = edgeOf(node, side);
    if (edge !== "block or nothing") return edge;
  }
  return "block or nothing";
}

/** Whether the line is sure to break at this edge, given whether it does on the node's far side. */
function breaksAt(edge: Edge, breaksBeyond: boolean): boolean {
  return edge === "block" || (edge === "block or nothing" && breaksBeyond);
}
