// How a lone leaf reads and binds its nodes. All of the reading comes first, so that damaged markup gets no listener.

import { mayBeLong } from "../../analyze/leaf-lone.js";
import type {
  Branch,
  ChildNode,
  ElementNode,
  Fragment,
  Loop,
  Text,
  ValueSource,
  ViewNode,
} from "../../analyze/model.js";
import { holesOf, isDynamic, isLiveBranch } from "../../analyze/view/traverse.js";
import { call, lines, member, origin, quote } from "../code.js";
import { bindTag } from "./bindings.js";
import { printChoice } from "./blocks.js";
import { forElement, keepUpToDate, mayThrow, type Body, type Update } from "./fragment.js";
import { bindingsOf } from "./members.js";
import type { ClientPrinter } from "./printer.js";
import { isBareNumber, readFlag, readText } from "./reading.js";
import { printTemplate } from "./template.js";

export interface LoneBody extends Body {
  /** The name of each pinned element, by its number. */
  pinned: string[];
  /** Those that must be there, and that no read would miss. */
  required: { name: string; listens: boolean }[];
}

const createBody = (printer: ClientPrinter, isInCase?: boolean): LoneBody => ({
  printer,
  names: new Map(),
  finds: [],
  reads: [],
  binds: [],
  updates: [],
  isInCase,
  pinned: [],
  required: [],
});

/** @param parent The element that holds the fragment, for its texts and blocks. A case has neither at its top. */
export function bindLoneFragment(printer: ClientPrinter, fragment: Fragment, parent = ""): LoneBody {
  const body = createBody(printer, !!fragment.parent);
  bindNodes(body, fragment.nodes, parent, false);
  return body;
}

/**
 * The statements that find the nodes, and check that all are there.
 *
 * @param root The element to search for the pinned ones. Those of a case are given to it.
 */
export function printFinds({ printer, pinned, required, finds }: LoneBody, root?: string): string {
  const { analysis, output } = printer;
  const search = root && printer.use(mayBeLong(analysis) ? "pinnedInLong" : "pinnedIn", "a sealed leaf", root, "[]");
  // Adding a listener to the only one finds out just as well, unless others have been added by then.
  const hasBranches = analysis.nodes.some(isLiveBranch);
  const isChecked = required.length > 1 || required.some(({ listens }) => !listens || hasBranches);
  const all = output.name("pinned");
  return lines([
    root && bindingsOf(analysis, "attribute").length > 0 && `${output.name("catchUp")}();`,
    search && hasBranches && `const ${all} = ${search};`,
    `const [${pinned.join(", ")}] = ${hasBranches ? all : search};`,
    isChecked && `if (!(${required.map(({ name }) => name).join(" && ")})) throw Error();`,
    ...finds,
  ]);
}

export const printReads = ({ reads }: Body): string => lines(reads.map((read) => `${read};`));

export function printUpdates({ printer, updates }: LoneBody): string {
  const run = ({ code, mayThrow }: Update): string =>
    mayThrow ? printer.use("attempt", "an expression", code) : `(${code})()`;
  if (updates.length === 1) return `() => ${run(updates[0])}`;
  return `() => {\n${lines(updates.map((update) => `${run(update)};`))}\n}`;
}

/** What reading gives: a function that binds, and gives the update. */
const printBind = (body: LoneBody): string => `() => {\n${lines(body.binds)}\nreturn ${printUpdates(body)};\n}`;

/** @param isOptional They are in a branch that cannot change, which the server may not have rendered. */
function bindNodes(body: LoneBody, nodes: ViewNode[], parent: string, isOptional: boolean): void {
  const texts = nodes.flatMap((node) => (node.type === "text" && isDynamic(node) ? node.text : []));
  texts.forEach((text, index) => bindPlace(body, text, parent, index));
  let blockCount = 0;
  for (const node of nodes) {
    if (node.type === "branch" && isLiveBranch(node)) bindBranch(body, node, parent, blockCount++);
    else if (node.type === "loop") bindRows(body, node, parent, blockCount++);
    else if (node.type === "branch") for (const { content } of node.cases) bindNodes(body, content.nodes, parent, true);
    else if (!("bindings" in node)) continue;
    else if (node.pin === undefined || !isDynamic(node)) bindNodes(body, node.children, parent, isOptional);
    else if (isOptional) bindIfPresent(body, node);
    else bindPinned(body, node, false);
  }
}

function bindBranch(body: LoneBody, node: Branch, parent: string, index: number): void {
  const { printer } = body;
  const { output, unread } = printer;
  const [markers, bind, update] = ["markers", "bind", "update"].map((hint) => output.fresh(hint));
  const cases = `[${node.cases.map(({ content }) => printCase(printer, content)).join(", ")}]`;
  const choose = printChoice(printer, node);
  const branch = printer.use("loneBranch", "#if", markers, output.name("pinned"), unread, choose, cases);
  body.finds.push(`const ${markers} = ${printer.use("markersOf", "#if", parent, `${index}`)};`);
  readFlag(body, node.source, () => `${printer.use("labelOf", "#if", `${markers}[0]`)} == 0`);
  body.reads.push(`${origin(node.cases[0].test!)}const ${bind} = ${branch}`);
  body.binds.push(`const ${update} = ${bind}();`);
  body.updates.push({ code: update, mayThrow: node.cases.some(({ test }) => test && mayThrow(printer, test)) });
}

function printCase(printer: ClientPrinter, content: Fragment): string {
  const template = printer.hoist("template", printTemplate(printer, content));
  const roots = `[${content.nodes.map((node) => (node as ElementNode).pin).join(", ")}]`;
  if (!content.nodes.some(isDynamic)) return `[${template}, ${roots}]`;
  const body = bindLoneFragment(printer, content);
  const statements = lines([printFinds(body), printReads(body), `return ${printBind(body)};`]);
  return `[${template}, ${roots}, ${printer.parameters(printer.output.name("pinned"))} => {\n${statements}\n}]`;
}

function bindRows(body: LoneBody, loop: Loop, parent: string, index: number): void {
  const { printer } = body;
  const { output, unread } = printer;
  const [bind, update, element] = ["bind", "update", "element"].map((hint) => output.fresh(hint));
  const rowBody = createBody(printer);
  bindElement(rowBody, loop.content.nodes[0] as ElementNode, element, false);
  const statements = lines([printFinds(rowBody, element), printReads(rowBody), `return ${printBind(rowBody)};`]);
  const read = `(${element}, ${printer.rowOf(loop)}, ${unread}) => {\n${statements}\n}`;
  const markers = printer.use("markersOf", "#for", parent, `${index}`);
  const carried = member(unread, loop.source!.keys[0]);
  body.reads.push(
    `${origin(loop.list)}const ${bind} = ${printer.use("loneRows", "#for", parent, markers, carried, read)}`,
  );
  body.binds.push(
    `const ${update} = ${call(bind, output.name("waker"), output.name("observe"), loop.wakesOn && output.name("sleepers"))};`,
  );
  body.updates.push({ code: update });
}

function bindIfPresent(outer: LoneBody, node: ElementNode | ChildNode): void {
  const { output } = outer.printer;
  const body: LoneBody = { ...outer, finds: [], reads: [], binds: [], updates: [], required: [] };
  const element = bindPinned(body, node, true);
  const [bind, update] = [output.fresh("bind"), output.fresh("update")];
  const statements = lines([...body.finds, printReads(body), `return ${printBind(body)};`]);
  outer.reads.push(`const ${bind} = ${element} && (() => {\n${statements}\n})()`);
  outer.binds.push(`const ${update} = ${bind}?.() ?? (() => {});`);
  outer.updates.push({ code: update, mayThrow: false });
}

/** Gives the element's name. */
function bindPinned(body: LoneBody, node: ElementNode | ChildNode, isOptional: boolean): string {
  const element = body.printer.output.fresh(node.name);
  body.pinned[Number(node.pin)] = element;
  const text = node.type === "element" ? node.text : undefined;
  if (!text?.source) body.required.push({ name: element, listens: node.bindings.some(({ type }) => type === "event") });
  bindElement(body, node, element, isOptional);
  return element;
}

function bindElement(body: LoneBody, node: ElementNode | ChildNode, element: string, isOptional: boolean): void {
  bindTag(body, node, element, () => {
    if (node.type === "element" && node.text) bindWholeText(body, node, node.text, element);
    bindNodes(body, node.children, element, isOptional);
  });
}

function bindWholeText(body: LoneBody, node: ElementNode, text: Text, element: string): void {
  const { printer } = body;
  const { source } = text;
  readText(body, source, () => printShown(printer, source!, element));
  const pieces = printer.output.helper(isBareNumber(source) ? "numberPieces" : "plainPieces", "text");
  const served = printer.analysis.readsSharedState && printer.use("textIn", "shared state", element);
  const shown = served || (body.isInCase && `${printer.unread} ? undefined : ""`);
  const created = printer.use("loneText", "text", element, `() => ${printer.text(text)}`, pieces, shown);
  body.binds.push(keepUpToDate(body, forElement(printer, node, element, created), holesOf(text)));
}

function printShown(printer: ClientPrinter, source: ValueSource, element: string): string {
  const { codec, isOptional, prefix, suffix } = source;
  if (isBareNumber(source)) return printer.use("numberIn", "hydration", element);
  if (codec !== "number" || isOptional) return printer.use("textIn", "hydrating a string", element);
  return printer.use("numberBetween", "hydration", element, quote(prefix), suffix && quote(suffix));
}

function bindPlace(body: Body, text: Text, parent: string, index: number): void {
  const { printer } = body;
  const place = printer.output.fresh("text");
  body.finds.push(`const ${place} = ${printer.use("pinnedPlace", "text beside other nodes", parent, `${index}`)};`);
  readText(body, text.source, () => `${place}.shown`);
  const code = `() => ${printer.use("writeText", "text beside other nodes", place, printer.text(text))}`;
  body.updates.push({ code, mayThrow: holesOf(text).some((hole) => mayThrow(printer, hole)) });
}
