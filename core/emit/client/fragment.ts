import type { Fragment, Text, ViewNode } from "../../analyze/model.js";
import { unhandled } from "../../unhandled.js";
import { holesOf } from "../../analyze/view/traverse.js";
import { lines } from "../code.js";
import { bindTag } from "./bindings.js";
import { bindBranch, bindLoop, bindSlot } from "./blocks.js";
import { bindChild } from "./child.js";
import { bindLiveText } from "./controls.js";
import type { ClientPrinter } from "./printer.js";
import { readText } from "./reading.js";
import { printTemplate } from "./template.js";

/** The parts of a function that binds a fragment. Every node is found before any is changed. */
export interface Body {
  printer: ClientPrinter;
  finds: string[];
  /** Expressions that read the server's markup. */
  reads: string[];
  binds: string[];
  /** In a leaf, the expressions that bring its nodes up to date. */
  updates: string[];
}

/** The statements that bind a fragment, given its first node. Empty where it is all static. */
export function bindFragment(printer: ClientPrinter, fragment: Fragment, first: string): string {
  const body: Body = { printer, finds: [], reads: [], binds: [], updates: [] };
  bindSiblings(body, fragment.nodes, first);
  const reads = body.reads.map((read) => `${read};`);
  const updates =
    printer.isLeaf &&
    `${printer.use("showAll", undefined, printer.self, `[${body.updates.map((update) => `() => { ${update}; }`).join(", ")}]`)};`;
  return lines([
    ...body.finds,
    reads.length > 0 && `if (${printer.unread}) {\n${lines(reads)}\n}`,
    ...body.binds,
    updates,
  ]);
}

/** A template with the function that binds a copy of it. */
export function printContent(printer: ClientPrinter, fragment: Fragment): string {
  const template = printer.hoist("template", printTemplate(printer, fragment));
  const first = printer.output.fresh("first");
  const statements = bindFragment(printer, fragment, first);
  return statements ? `[${template}, ${printer.parameters(first)} => {\n${statements}\n}]` : `[${template}]`;
}

function isDynamic(node: ViewNode): boolean {
  if (node.type === "separator") return false;
  if (node.type === "text") return holesOf(node.text).length > 0;
  if (node.type !== "element" && node.type !== "child") return true;
  const hasOwn = node.type === "element" ? !!node.text : !!node.data || node.projections.length > 0;
  return hasOwn || node.bindings.length > 0 || node.children.some(isDynamic);
}

/** Past this many steps a path gets a name, as a longer expression could exhaust a parser's stack. */
const LONGEST_PATH = 50;

function bindSiblings(body: Body, nodes: ViewNode[], first: string): void {
  const { printer } = body;
  let path = first;
  nodes.slice(0, nodes.findLastIndex(isDynamic) + 1).forEach((node, index, all) => {
    if (index > 0) {
      const isAfterBlock = /^(?:branch|loop|slot)$/.test(all[index - 1].type);
      path = `${isAfterBlock ? printer.use("endOf", "a block", path) : path}.nextSibling`;
    }
    if (!isDynamic(node) && index % LONGEST_PATH < LONGEST_PATH - 1) return;
    if (path.includes(".")) {
      const name = printer.output.fresh("name" in node ? node.name : node.type);
      body.finds.push(`const ${name} = ${path};`);
      path = name;
    }
    if (isDynamic(node)) bindNode(body, node, path);
  });
}

function bindNode(body: Body, node: ViewNode, name: string): void {
  const { printer } = body;
  switch (node.type) {
    case "text":
      return bindText(
        body,
        node.text,
        name,
        node.text.parts.every((part) => typeof part !== "string"),
      );
    case "branch":
      return bindBranch(body, node, name);
    case "loop":
      return bindLoop(body, node, name);
    case "slot":
      return bindSlot(body, node, name);
    case "element":
      return bindTag(body, node, name, () => {
        if (node.text && node.isTextLive) {
          readText(body, node.text.source, `${name}.textContent`);
          bindLiveText(body, node, node.text, name);
        } else if (node.text) bindText(body, node.text, name, false);
        bindSiblings(body, node.children, `${name}.firstChild`);
      });
    case "child": {
      // After `innerHTML`, a declared shadow root is still a template among the light children.
      const mayHoldTemplate = printer.hydrates && printer.analysis.options.declarativeShadowDOM;
      return bindTag(body, node, name, () => {
        bindChild(body, node, name);
        if (!node.children.some(isDynamic)) return;
        bindSiblings(
          body,
          node.children,
          `${mayHoldTemplate ? `${printer.use("declaredShadowOf", "@Shadow", name)}.host` : name}.firstChild`,
        );
      });
    }
    case "separator":
      return;
    default:
      return unhandled(node);
  }
}

function bindText(body: Body, text: Text, node: string, mayBeEmpty: boolean): void {
  const { printer } = body;
  readText(body, text.source, `${node}.textContent`);
  if (printer.isLeaf) body.updates.push(printer.use("setText", "text", node, printer.text(text)));
  else
    body.binds.push(
      `${printer.use(mayBeEmpty && printer.hydrates ? "optionalText" : "text", "text", node, `() => ${printer.text(text)}`)};`,
    );
}
