import type * as ES from "@oxc-project/types";
import type { ElementNode, Fragment, Text, ViewNode } from "../../analyze/model.js";
import { unwrap } from "../../analyze/syntax.js";
import { holesOf, isDynamic } from "../../analyze/view/traverse.js";
import { unhandled } from "../../unhandled.js";
import { lines } from "../code.js";
import { bindTag } from "./bindings.js";
import { bindBranch, bindLoop, bindSlot, dormantListIn } from "./blocks.js";
import { bindChild } from "./child.js";
import { bindLiveText } from "./controls.js";
import { findByOutline, findByPosition, isWrappedRow, type Finds } from "./finds.js";
import type { ClientPrinter } from "./printer.js";
import { readText } from "./reading.js";
import { printTemplate } from "./template.js";

/** The parts of a function that binds a fragment. Every node is found before any is changed. */
export interface Body {
  printer: ClientPrinter;
  names: Finds["names"];
  /** Statements that look at the nodes, whether or not there is data to read. */
  finds: string[];
  /** Expressions that read the server's markup. */
  reads: string[];
  binds: string[];
  updates: Update[];
  /** In a lone leaf, whether it is a case of a branch, of which the browser makes copies. */
  isInCase?: boolean;
}

/** In a leaf, a function that brings some nodes up to date. */
export interface Update {
  code: string;
  mayThrow?: boolean;
}

/** Only a bare field, or its negation, is sure not to. */
export function mayThrow(printer: ClientPrinter, expression: ES.Expression): boolean {
  const node = unwrap(expression);
  if (node.type === "UnaryExpression" && node.operator === "!") return mayThrow(printer, node.argument);
  return printer.lookups.meaningOf(node)?.kind !== "data";
}

export interface BoundFragment {
  /** The name of its template. That of a leaf is the HTML itself. It is `undefined` where the browser never makes one. */
  template: string;
  outline?: string;
  /** Empty where it is all static. */
  statements: string;
}

/** @param first The name of what the fragment is bound to: its first node, or the server's nodes. */
export function bindFragment(printer: ClientPrinter, fragment: Fragment, first: string): BoundFragment {
  const isMade = isMadeInBrowser(printer, fragment);
  const template = isMade ? printer.hoist("template", printTemplate(printer, fragment)) : "undefined";
  const { statements, names, outline } = (printer.hydrates ? findByOutline : findByPosition)(printer, fragment, first);
  const body: Body = { printer, names, finds: statements, reads: [], binds: [], updates: [] };
  if (isMade) awaitNeighbours(body, fragment);
  bindNodes(body, fragment.nodes);
  const reads = body.reads.map((read) => `${read};`);
  const updates =
    printer.isLeaf &&
    `${printer.use("showAll", undefined, printer.self, `[${body.updates.map(({ code }) => code).join(", ")}]`)};`;
  return {
    template,
    outline,
    statements: lines([
      ...body.finds,
      reads.length > 0 && `if (${printer.unread}) {\n${lines(reads)}\n}`,
      ...body.binds,
      updates,
    ]),
  };
}

/** Of a sealed component's fragments, only those in a block that can change are. A slot may show its content anew. */
function isMadeInBrowser(printer: ClientPrinter, fragment: Fragment): boolean {
  if (!fragment.parent) return !printer.analysis.sealed;
  const holder = printer.lookups.holderOf(fragment)!;
  const isFixed = (holder.type === "branch" && holder.servedTests) || (holder.type === "loop" && holder.isFixed);
  return !isFixed || isMadeInBrowser(printer, fragment.parent);
}

/** A fragment's template, and the function that binds it unless it is all static. */
export function printParts(printer: ClientPrinter, fragment: Fragment): [template: string, bind?: string] {
  const first = printer.output.fresh("first");
  const { template, statements } = bindFragment(printer, fragment, first);
  return statements ? [template, `${printer.parameters(first)} => {\n${statements}\n}`] : [template];
}

export const printContent = (printer: ClientPrinter, fragment: Fragment): string =>
  `[${printParts(printer, fragment).join(", ")}]`;

function awaitNeighbours({ printer, names, binds }: Body, fragment: Fragment): void {
  if (isWrappedRow(fragment)) return;
  for (const node of new Set([fragment.nodes[0], fragment.nodes.at(-1)])) {
    const place = node?.type === "text" && names.get(node.text);
    if (place) binds.push(`${printer.use("awaitNeighbours", "text", place)};`);
  }
}

function bindNodes(body: Body, nodes: ViewNode[]): void {
  for (const node of nodes.filter(isDynamic)) bindNode(body, node, body.names.get(node)!);
}

function bindNode(body: Body, node: ViewNode, name: string): void {
  const { printer } = body;
  switch (node.type) {
    case "text":
      return bindText(body, node.text, body.names.get(node.text)!);
    case "branch":
      return bindBranch(body, node, name);
    case "loop":
      return bindLoop(body, node, name);
    case "slot":
      return bindSlot(body, node, name);
    case "element":
      return bindTag(body, node, name, () => {
        if (node.text && node.isTextLive) {
          readText(body, node.text.source, () => printer.use("textOf", "hydration", name));
          bindLiveText(body, node, node.text, name);
        } else if (node.text) bindWholeText(body, node, node.text, name);
        const dormant = dormantListIn(printer, node);
        if (dormant) bindLoop(body, dormant, name, true);
        else bindNodes(body, node.children);
      });
    case "child":
      return bindTag(body, node, name, () => {
        bindChild(body, node, name);
        bindNodes(body, node.children);
      });
    case "separator":
    case "static":
      return;
    default:
      return unhandled(node);
  }
}

function bindText(body: Body, text: Text, place: string): void {
  const { printer } = body;
  const getText = printer.text(text);
  readText(body, text.source, () => `${place}.shown`);
  if (printer.isLeaf) body.updates.push({ code: `() => ${printer.use("writeText", "text", place, getText)}` });
  else body.binds.push(`${printer.use("textAt", "text", place, `() => ${getText}`)};`);
}

function bindWholeText(body: Body, node: ElementNode, text: Text, element: string): void {
  const { printer } = body;
  const shown = printer.hydrates && printer.output.fresh("shown");
  if (shown) body.finds.push(`const ${shown} = ${printer.use("wholeTextOf", "hydration", element)};`);
  const pieces = printer.output.helper(shown ? "carefulPieces" : "plainPieces", "text");
  readText(body, text.source, () => shown as string);
  const update = printer.use("wholeText", "text", element, `() => ${printer.text(text)}`, pieces, shown);
  body.binds.push(keepUpToDate(body, forElement(printer, node, element, update), holesOf(text)));
}

/** The update of an element's whole text, as that kind of element needs it. */
export const forElement = (printer: ClientPrinter, { name }: ElementNode, element: string, update: string): string =>
  name.includes("-") ? printer.use("withoutEmptyText", "text in a custom element", element, update) : update;

/** The statement that has an update run whenever it must. */
export function keepUpToDate({ printer, updates }: Body, update: string, expressions: ES.Expression[]): string {
  if (!printer.isLeaf) return `${printer.use("effect", undefined, update)};`;
  const name = printer.output.fresh("update");
  updates.push({
    code: name,
    mayThrow: printer.analysis.isLone && expressions.some((each) => mayThrow(printer, each)),
  });
  return `const ${name} = ${update};`;
}
