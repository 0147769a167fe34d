import type { ElementNode, Fragment, ViewNode } from "../../analyze/model.js";
import { holesOf } from "../../analyze/view/traverse.js";
import { quote } from "../code.js";
import {
  BLOCK_END,
  PINNED_SEPARATOR,
  SEPARATOR,
  blockStart,
  endTag,
  escapeText,
  leadingBreak,
  pinAttribute,
  staticAttributes,
} from "../../analyze/render/html.js";
import type { ClientPrinter } from "./printer.js";

/** The expression that makes a fragment's static markup, with a node in each place that the server would have one. */
export function printTemplate(printer: ClientPrinter, fragment: Fragment): string {
  const {
    nodes,
    region: { loop },
  } = fragment;
  const isRow = loop?.content === fragment;
  const isWrapped = isRow && loop.isWrapped;
  const content = markupOf(printer, nodes);
  const html = isWrapped ? blockStart() + content + BLOCK_END : content;
  const foreign = nodes.flatMap((node) =>
    node.type === "element" && node.namespace !== "html" && node.name !== node.namespace ? node.namespace : [],
  );
  if (printer.isLeaf && !fragment.parent) return quote(html);
  if (!foreign.length)
    return printer.use("template", undefined, quote(html), isRow && !isWrapped && "bindings" in nodes[0] && "true");
  return printer.use("foreignTemplate", "a block in SVG or MathML", quote(`<${foreign[0]}>${html}`));
}

/** Most rows have none of an object's classes, and to copy an attribute is quicker than to set one. */
function classAtRest({ bindings }: ElementNode): string {
  // Only the first keeps the order of the server's attributes.
  const first = bindings.find((binding) => binding.type === "attribute");
  const isObject =
    first?.value.kind === "class" && !first.value.fixed && first.value.expression.type === "ObjectExpression";
  return isObject ? " class" : "";
}

function markupOf(printer: ClientPrinter, nodes: ViewNode[], isRaw = false): string {
  // A lone leaf finds the nodes of a copy as it does the server's.
  const { isLone } = printer.analysis;
  const pieces = nodes.map((node): string => {
    switch (node.type) {
      case "text":
        return holesOf(node.text).length
          ? " "
          : isRaw
            ? node.text.parts.join("")
            : escapeText(node.text.parts.join(""));
      case "separator":
        return isLone && node.isPinned ? PINNED_SEPARATOR : SEPARATOR;
      case "static":
        return "";
      case "element": {
        const content = markupOf(printer, node.children, node.content === "raw");
        return `<${node.name}${staticAttributes(node)}${isLone ? pinAttribute(node) : ""}${printer.isLeaf ? "" : classAtRest(node)}>${leadingBreak(node, false)}${content}${endTag(node)}`;
      }
      case "child":
        return `<${node.name}${staticAttributes(node)}>${markupOf(printer, node.children)}</${node.name}>`;
      case "branch":
        return node.portal ? blockStart().repeat(2) + BLOCK_END.repeat(2) : blockStart() + BLOCK_END;
      case "loop":
      case "slot":
        return blockStart() + BLOCK_END;
    }
  });
  return pieces.join("");
}
