// A lone leaf has no template and no definition: only a function that binds one of the server's elements.

import { isPage } from "../../analyze/decorators.js";
import { mayDeleteFields, usesThisAsElement } from "../../analyze/leaf-class.js";
import { mayBeLong } from "../../analyze/leaf-lone.js";
import type { ChildNode, ElementNode, Text, ViewNode } from "../../analyze/model.js";
import { readsString } from "../../analyze/plan/features.js";
import { unwrap } from "../../analyze/syntax.js";
import { holesOf, isDynamic } from "../../analyze/view/traverse.js";
import { lines, quote } from "../code.js";
import type { ScriptPrinter } from "../script.js";
import { bindTag } from "./bindings.js";
import { printRevivers } from "./definition.js";
import { forElement, type Body } from "./fragment.js";
import { bindingsOf } from "./members.js";
import type { ClientPrinter } from "./printer.js";
import { readText } from "./reading.js";

const FEATURE = "a sealed leaf";

interface LoneBody extends Body {
  /** The name of each pinned element, by its number. */
  pinned: string[];
  /** Those that must be there, and that no read would miss. */
  required: { name: string; listens: boolean }[];
  /** The updates that cannot throw. */
  safe: Set<string>;
}

/** The class to extend, if any. */
export const loneBase = ({ analysis, output }: ClientPrinter): string | undefined =>
  usesThisAsElement(analysis) ? output.helper("LoneElement", "`this` as an element") : undefined;

export function printLone(printer: ClientPrinter, script: ScriptPrinter): string {
  const { analysis, output } = printer;
  const { summary, fingerprint, options, sealed, readsSharedState } = analysis;
  const attributes = [...new Set(bindingsOf(analysis, "attribute").map(({ name }) => name))];
  const catchUp = attributes.length > 0 && output.name("catchUp");
  const events = new Set(bindingsOf(analysis, "event").map(({ name }) => quote(name)));
  const reload = options.clientSideRouting ? "reloadRoutedOrReport" : "reloadOrReport";
  const selector = summary.tag.replaceAll(".", "\\.");

  let start = printer.use(
    "startLone",
    FEATURE,
    quote(selector),
    quote(`${selector}:not([ssr^="${fingerprint}"])`),
    `[${[...events].join(", ")}]`,
    printBind(printer, script, catchUp),
    output.helper(sealed!.isInPage ? reload : "reportLone", "markup from another build"),
    readsSharedState && printer.use("wakeOnChange", "shared state", quote(selector)),
  );
  if (attributes.includes("disabled"))
    start = printer.use("wakeRestoredLeaves", "hydrating $disabled", quote(selector), start);
  const statements = lines([
    catchUp && `const ${catchUp} = ${printer.use("watchAttributes", "an attribute", ...attributes.map(quote))};`,
    `${start};`,
  ]);
  return lines([
    ...printRevivers(printer),
    readsSharedState === "unsteady" &&
      `${printer.use("noteStoreChange", "a store whose initial value may differ in the browser")};`,
    // The server writes a page's script tags, and defers them.
    sealed!.isInPage ? statements : `${printer.use("whenParsed", FEATURE, `() => {\n${statements}\n}`)};`,
  ]);
}

function printBind(printer: ClientPrinter, script: ScriptPrinter, catchUp: string | false): string {
  const { analysis, output, self, unread } = printer;
  const { view, decorators, need, server, summary, readsSharedState } = analysis;
  const element = output.name("element");
  const body: LoneBody = {
    printer,
    names: new Map(),
    finds: [],
    reads: [],
    binds: [],
    updates: [],
    pinned: [],
    required: [],
    safe: new Set(),
  };
  bindNodes(body, view.nodes, element, false);

  const instance = `new ${summary.className}(${usesThisAsElement(analysis) ? element : ""})`;
  const carried = need.isUsed && printer.use(isPage(decorators) ? "carriedByPage" : "carriedValues", FEATURE, element);
  const update = output.name("update");
  // Only the data says whether the server disabled a control.
  const firstRun = bindingsOf(analysis, "attribute").some(({ name }) => name === "disabled") && `${update}();`;
  // Adding a listener to the only one finds out just as well.
  const isChecked = body.required.length > 1 || body.required.some(({ listens }) => !listens);
  const statements = lines([
    catchUp && `${catchUp}();`,
    `const [${body.pinned.join(", ")}] = ${printer.use(mayBeLong(analysis) ? "pinnedInLong" : "pinnedIn", FEATURE, element, "[]")};`,
    isChecked && `if (!(${body.required.map(({ name }) => name).join(" && ")})) throw Error();`,
    `const ${unread} = ${carried || "{}"};`,
    ...body.reads.map((read) => `${read};`),
    server.constants.length > 0 &&
      `${printer.use("fillDefaults", "@Default", unread, script.code(decorators.defaults!))};`,
    `const ${update} = ${printUpdates(body)};`,
    printer.hasInstance && `const ${self} = ${instance};`,
    `${printer.hasInstance ? "" : "const "}${printer.data} = ${printData(printer, update)};`,
    ...body.binds,
    readsSharedState ? `${printer.use("track", "shared state", element, update)};` : firstRun,
  ]);
  return `(${element}) => {\n${statements}\n}`;
}

function printData(printer: ClientPrinter, update: string): string {
  const { analysis, unread } = printer;
  if (analysis.readsSharedState) return printer.use("observeFlat", "shared state", unread);
  let data = printer.use("loneData", FEATURE, unread, update);
  if (mayDeleteFields(analysis)) data = printer.use("noticeDeletes", "delete", data);
  return readsString(analysis) ? printer.use("noticeChangesInPlace", "a string that may be a date", data) : data;
}

function printUpdates({ printer, updates, safe }: LoneBody): string {
  const run = (update: string): string =>
    safe.has(update) ? `${update}()` : printer.use("attempt", "an expression", update);
  return `() => {\n${lines(updates.map((update) => `${run(update)};`))}\n}`;
}

/** @param isOptional They are in a branch, which the server may not have rendered. */
function bindNodes(body: LoneBody, nodes: ViewNode[], parent: string, isOptional: boolean): void {
  const texts = nodes.flatMap((node) => (node.type === "text" && isDynamic(node) ? node.text : []));
  texts.forEach((text, index) => bindPlace(body, text, parent, index));
  for (const node of nodes) {
    if (node.type === "branch") for (const { content } of node.cases) bindNodes(body, content.nodes, parent, true);
    else if (!("bindings" in node)) continue;
    else if (node.pin === undefined) bindNodes(body, node.children, parent, isOptional);
    else if (isOptional) bindIfPresent(body, node);
    else bindPinned(body, node, false);
  }
}

function bindIfPresent(outer: LoneBody, node: ElementNode | ChildNode): void {
  const { output } = outer.printer;
  const body: LoneBody = { ...outer, reads: [], binds: [], updates: [], required: [] };
  const element = bindPinned(body, node, true);
  const [bind, update] = [output.fresh("bind"), output.fresh("update")];
  // One function, so that the later steps can use what the reads declare.
  const finish = `() => {\n${lines(body.binds)}\nreturn ${printUpdates(body)};\n}`;
  outer.reads.push(
    `const ${bind} = ${element} && (() => {\n${lines(body.reads.map((read) => `${read};`))}\nreturn ${finish};\n})()`,
  );
  outer.binds.push(`const ${update} = ${bind}?.() ?? (() => {});`);
  outer.updates.push(update);
  outer.safe.add(update);
}

/** Gives the element's name. */
function bindPinned(body: LoneBody, node: ElementNode | ChildNode, isOptional: boolean): string {
  const element = body.printer.output.fresh(node.name);
  body.pinned[Number(node.pin)] = element;
  const text = node.type === "element" ? node.text : undefined;
  if (!text?.source) body.required.push({ name: element, listens: node.bindings.some(({ type }) => type === "event") });
  bindTag(body, node, element, () => {
    if (text) bindWholeText(body, node as ElementNode, text, element);
    bindNodes(body, node.children, element, isOptional);
  });
  return element;
}

function bindWholeText(body: LoneBody, node: ElementNode, text: Text, element: string): void {
  const { printer } = body;
  const { source } = text;
  const isNumber = source?.codec === "number" && !source.isOptional;
  const isBare = isNumber && !source.prefix && !source.suffix;
  if (isBare) body.reads.push(printer.use("readNumber", "hydration", printer.unread, quote(source.keys[0]), element));
  else
    readText(body, source, () =>
      isNumber
        ? printer.use(
            "numberBetween",
            "hydration",
            element,
            quote(source.prefix),
            source.suffix && quote(source.suffix),
          )
        : printer.use("textIn", "hydrating a string", element),
    );
  const update = printer.output.fresh("update");
  const pieces = printer.output.helper(isBare ? "numberPieces" : "plainPieces", "text");
  const served = printer.analysis.readsSharedState && printer.use("textIn", "shared state", element);
  const created = printer.use("loneText", "text", element, `() => ${printer.text(text)}`, pieces, served);
  body.binds.push(`const ${update} = ${forElement(printer, node, element, created)};`);
  body.updates.push(update);
  if (holesOf(text).every((hole) => unwrap(hole).type === "Identifier")) body.safe.add(update);
}

function bindPlace(body: Body, text: Text, parent: string, index: number): void {
  const { printer } = body;
  const place = printer.output.fresh("text");
  body.reads.push(`const ${place} = ${printer.use("pinnedPlace", "text beside other nodes", parent, `${index}`)}`);
  readText(body, text.source, () => `${place}.shown`);
  body.updates.push(`() => ${printer.use("writeText", "text beside other nodes", place, printer.text(text))}`);
}
