import type { Branch, Loop, SlotNode, ViewNode } from "../../analyze/model.js";
import type { Need } from "../../analyze/reads/need.js";
import { allNodes, isOneElement } from "../../analyze/view/traverse.js";
import { membersOf } from "../../project/types/union.js";
import { member, origin, quote } from "../code.js";
import { bindBoundary, bindPortal, printCases } from "./boundaries.js";
import { checkedItems } from "./checks.js";
import { matcherOf } from "./finds.js";
import { shareEqualities } from "./equalities.js";
import { bindFragment, printContent, printParts, type Body } from "./fragment.js";
import type { ClientPrinter } from "./printer.js";
import { placeOf, readFlag } from "./reading.js";

export function bindBranch(body: Body, node: Branch, start: string): void {
  const { cases, source, servedTests, portal, boundary } = node;
  if (portal) return bindPortal(body, node, portal, start);
  if (boundary) return bindBoundary(body, node, boundary, start);
  const { printer } = body;
  readFlag(body, source, () => `${printer.use("labelOf", "hydrating #if", start)} == 0`);
  if (servedTests) {
    const binds = cases.map(({ content }) => printParts(printer, content)[1] ?? "undefined");
    body.binds.push(`${printer.use("fixedBranch", "#if", start, printer.unread, `[${binds.join(", ")}]`)};`);
    return;
  }
  body.binds.push(`${origin(cases[0].test!)}${printCases(printer, node, start, printChoice(printer, node))};`);
}

/** A function that gives the index of the case to show. */
export const printChoice = (printer: ClientPrinter, { cases }: Branch): string =>
  `() => ${cases.reduceRight((otherwise, { test }, index) => (test ? `${printer.expression(test)} ? ${index} : ${otherwise}` : `${index}`), "-1")}`;

export function bindSlot({ printer, binds }: Body, { name, fallback, isGuarded }: SlotNode, start: string): void {
  const content = fallback.nodes.length > 0 && printContent(printer, fallback);
  const bound = printer.hydrates
    ? printer.use("hydrateSlot", "<slot>", printer.self, start, printer.unread, quote(name), content)
    : printer.use("slot", "<slot>", printer.self, start, quote(name), content);
  binds.push(`${bound};`);
  if (isGuarded) binds.push(`${printer.use("retryContent", "a slot in #try", printer.self, quote(name))};`);
}

const isPassiveChild = (node: ViewNode): boolean =>
  node.type === "child" && !!node.data && node.summary.decorators.passive;

/** The list that fills an element, if waking may leave it dormant. The runtime then finds its markers when it needs them. */
export function dormantListIn({ hydrates, lookups }: ClientPrinter, node: ViewNode): Loop | undefined {
  const [loop, sibling] = node.type === "element" && !node.chosen ? node.children : [];
  if (!hydrates || sibling || loop?.type !== "loop" || !loop.source) return undefined;
  const { keys, fragment } = loop.source;
  const isPlain = loop.mode === "items" && isOneElement(loop) && !allNodes(loop.content).some(isPassiveChild);
  // Any other expression that may reach the array would rouse the list at once.
  const isAlone = lookups.timesShown(keys[0]) < 2 || keys.length > 1;
  return isPlain && isAlone && !fragment.region.loop && loop.wakesOn !== "always" ? loop : undefined;
}

/** @param start The list's first marker, or its element if `isDormant`. */
export function bindLoop({ printer, binds }: Body, loop: Loop, start: string, isDormant = false): void {
  const { content, source, wakesOn } = loop;
  const row = printer.rowOf(loop);
  const first = printer.output.fresh("first");
  binds.push(...shareEqualities(printer, loop));
  const { template, outline, statements } = bindFragment(printer, content, first);
  const list = printer.expression(loop.list);
  const getItems = `() => ${loop.mode === "keyed" ? printer.use("valuesOf", "#for", list) : list}`;
  const getKey =
    loop.key && `(${row}) => ${loop.key === "pair" ? `${printer.itemOf(loop)}[0]` : printer.expression(loop.key)}`;
  const checked = getKey && loop.key !== "pair" ? checkedItems(printer, loop, getItems, getKey) : getItems;
  const ties = printer.hydrates && loop.ties;
  const rest = [
    ties ? printer.use("tieRows", "a volatile list", start, `() => ${printer.rootsOf(ties.inputs)}`, checked) : checked,
    isOneElement(loop) ? template : printer.use("withWrappedRows", "rows that are not one element", template),
    statements && `${printer.parameters(first, row)} => {\n${statements}\n}`,
    getKey
      ? printer.use("byKey", "#key", getKey)
      : mayHoldPrimitives(loop) && printer.output.helper("byPlace", "a list of primitives"),
    printer.lookups.showsIndex(loop) && "true",
  ];
  const items = source && printer.use("arrayAt", "hydrating #for", ...placeOf(printer, source));
  let bound = printer.hydrates
    ? printer.use(
        isDormant ? "hydrateDormantList" : "hydrateList",
        "#for",
        ...(isDormant ? [start, matcherOf(printer)] : [start]),
        printRowPicker(printer, outline),
        items,
        ...rest,
      )
    : printer.use("list", "#for", start, ...rest);
  if (source && allNodes(content).some(isPassiveChild))
    bound = printer.use("keepRows", "a passive child in a row", bound);
  if (source && loop.readsSharedState) bound = printer.use("rowsFollowSharedState", "shared state", bound);
  if (wakesOn)
    bound = printer.use(
      "wakeRows",
      "rows that read outer data",
      bound,
      wakesOn !== "always" && printOuterReads(printer, wakesOn),
    );
  binds.push(`${origin(loop.list)}${bound};`);
}

const printRowPicker = (printer: ClientPrinter, outline?: string): string =>
  printer.analysis.isPinned ? printer.output.helper("pinnedRows", "#for") : printer.use("rowsLike", "#for", outline);

const mayHoldPrimitives = ({ itemType }: Loop): boolean =>
  membersOf(itemType).some(({ kind }) => !["object", "array", "tuple", "map", "set", "date"].includes(kind));

/** A function that reads all that the rows would, if they were awake. Its result is an array so that no minifier drops it. */
function printOuterReads(printer: ClientPrinter, outer: { need: Need; loop?: Loop }[]): string {
  const readsOf = (need: Need, value: string): string[] => {
    const isDeep = !need.isScalar && (need.isWhole || need.listsKeys || need.links.length > 0 || !!need.each);
    if (isDeep) return [printer.use("readDeeply", "rows that read outer data", value)];
    const below = [...need.fields].flatMap(([key, field]) =>
      field.isUsed ? readsOf(field, member(value, key, true)) : [],
    );
    return below.length ? below : [value];
  };
  return `() => [${outer.flatMap(({ need, loop }) => readsOf(need, loop ? printer.itemOf(loop) : printer.data)).join(", ")}]`;
}
