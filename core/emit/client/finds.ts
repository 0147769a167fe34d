// How a bind function gets hold of a fragment's nodes.

import type { Outline } from "../../../runtime/hydrate/outline.js";
import type { Fragment, ViewNode } from "../../analyze/model.js";
import { isDynamic, isLiveBranch } from "../../analyze/view/traverse.js";
import { dormantListIn } from "./blocks.js";
import type { ClientPrinter } from "./printer.js";

export interface Finds {
  statements: string[];
  /** The variable that holds each bound node. That of a text holds its place. */
  names: Map<object, string>;
  /** Where the fragment can be the server's: the name of its outline. */
  outline?: string;
}

const isRow = (fragment: Fragment): boolean => fragment.region.loop?.content === fragment;

export const isWrappedRow = (fragment: Fragment): boolean => isRow(fragment) && fragment.region.loop!.isWrapped;

const upToLastDynamic = (nodes: ViewNode[]): ViewNode[] => nodes.slice(0, nodes.findLastIndex(isDynamic) + 1);

const nameFor = ({ output }: ClientPrinter, node: ViewNode): string =>
  output.fresh("name" in node ? node.name : node.type);

/** Past this many steps a path gets a name, as a longer expression could exhaust a parser's stack. */
const LONGEST_PATH = 50;

/** Nothing but this code has seen a fresh copy of a template, so each node is a few steps from the first. */
export function findByPosition(printer: ClientPrinter, fragment: Fragment, first: string): Finds {
  const finds: Finds = { statements: [], names: new Map() };
  const declare = (node: ViewNode, value: string): string => {
    const name = nameFor(printer, node);
    finds.statements.push(`const ${name} = ${value};`);
    return name;
  };
  const visit = (nodes: ViewNode[], start: string): void => {
    let path = start;
    upToLastDynamic(nodes).forEach((node, index) => {
      if (index > 0) {
        const isAfterBlock = /^(?:branch|loop|slot)$/.test(nodes[index - 1].type);
        path = `${isAfterBlock ? printer.use("endOf", "a block", path) : printer.dom(path, nodes[index - 1])}.nextSibling`;
      }
      if (!isDynamic(node) && index % LONGEST_PATH < LONGEST_PATH - 1) return;
      if (path.includes(".")) path = declare(node, path);
      if (!isDynamic(node)) return;
      if (node.type === "text") finds.names.set(node.text, declare(node, printer.use("placeOf", "text", path)));
      else finds.names.set(node, path);
      if ("children" in node && node.children.some(isDynamic))
        visit(node.children, `${printer.dom(path, node)}.firstChild`);
    });
  };
  visit(fragment.nodes, isWrappedRow(fragment) ? `${first}.nextSibling` : first);
  return finds;
}

/** As runtime/hydrate/outline.ts has it. */
function kindOf(node: ViewNode): string {
  switch (node.type) {
    case "element":
    case "child":
      return node.name.toLowerCase();
    case "text":
      return "";
    case "separator":
    case "static":
      return "-";
    case "branch":
    case "loop":
    case "slot":
      return "[";
  }
}

/** Where the server pins nodes, one that has no pin only holds a position, as a static text does. */
const pinnedKindOf = (node: ViewNode): string =>
  ("bindings" in node ? node.pin === undefined : node.type === "separator" && !node.isPinned) ? "" : kindOf(node);

function likenessOf(node: ViewNode): string {
  if (!("bindings" in node)) return kindOf(node);
  const bound = node.bindings.filter((binding) => binding.type === "attribute");
  const names = [...node.attributes, ...bound].map(({ name }) => name.toLowerCase());
  const fixed = bound.map(({ value }) => value.kind === "class" && value.fixed).find(Boolean);
  const classes = fixed || node.attributes.find(({ name }) => name === "class")?.value;
  // One class is enough to tell an element from a stranger.
  const [first] = classes?.match(/\S+/) ?? [];
  return [kindOf(node), ...names, ...(first ? [`.${first}`] : [])].join(" ");
}

export const matcherOf = ({ analysis, output }: ClientPrinter): string =>
  output.helper(analysis.isPinned ? "matchPins" : "matchLikeness", "hydration");

/** Other code may have been at the server's nodes, so the runtime finds them by comparing them with an outline. */
export function findByOutline(printer: ClientPrinter, fragment: Fragment, first: string): Finds {
  const names: Finds["names"] = new Map();
  const variables: string[] = [];
  const places: string[] = [];
  const { isPinned } = printer.analysis;
  const describe = isPinned ? kindOf : likenessOf;
  const outlinesOf = (nodes: ViewNode[]): Outline[] => nodes.filter(({ type }) => type !== "static").map(outlineOf);
  const outlineOf = (node: ViewNode): Outline => {
    if (!isDynamic(node)) return isPinned ? pinnedKindOf(node) : kindOf(node);
    const name = nameFor(printer, node);
    variables.push(name);
    if (node.type === "text") {
      names.set(node.text, nameFor(printer, node));
      places.push(`const ${names.get(node.text)} = ${printer.use("placeAt", "text beside other nodes", name)};`);
    } else names.set(node, name);
    if (dormantListIn(printer, node)) return [describe(node), "["];
    const children = "children" in node && node.children.some(isDynamic) ? node.children : [];
    return [describe(node), ...outlinesOf(children)];
  };

  const isWrapped = isWrappedRow(fragment);
  let outlines = outlinesOf(fragment.nodes);
  if (isWrapped) outlines = [["[", ...outlines]];
  // A list tells its rows from strangers even where they are static.
  else if (isRow(fragment) && !names.size) outlines = [[describe(fragment.nodes[0])]];
  // A branch must know which nodes to take with it.
  const holder = printer.lookups.holderOf(fragment);
  const isCase = !!holder && isLiveBranch(holder);
  if (!outlines.length || (!names.size && !isRow(fragment) && !isCase)) return { statements: [], names };

  const outline = printer.hoist("outline", JSON.stringify(outlines));
  const found = printer.output.name("found");
  if (!names.size && isRow(fragment)) return { statements: [], names, outline };
  const located = printer.use("locate", "hydration", first, outline, matcherOf(printer));
  if (!names.size) return { statements: [`${located};`], names, outline };
  const statements = [
    `const ${found} = ${located};`,
    `if (!${found}) return;`,
    `const [${isWrapped ? ", " : ""}${variables.join(", ")}] = ${found};`,
    ...places,
  ];
  return { statements, names, outline };
}
