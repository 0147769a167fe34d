// A lone leaf has no definition: only a function that binds one of the server's elements.

import { PIN, ROW_PIN } from "../../../runtime/shared/pins.js";
import { isPage } from "../../analyze/decorators.js";
import { mayDeleteFields, usesThisAsElement } from "../../analyze/leaf-class.js";
import { loopsOf } from "../../analyze/leaf-lone.js";
import type { Analysis } from "../../analyze/model.js";
import { mistakableIn } from "../../analyze/plan/features.js";
import { call, lines, quote } from "../code.js";
import type { ScriptPrinter } from "../script.js";
import { printRevivers } from "./definition.js";
import { bindLoneFragment, printFinds, printReads, printUpdates } from "./lone-nodes.js";
import { bindingsOf } from "./members.js";
import type { ClientPrinter } from "./printer.js";

const FEATURE = "a sealed leaf";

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
    printBind(printer, script),
    output.helper(sealed!.isInPage ? reload : "reportLone", "markup from another build"),
    readsSharedState && printer.use("wakeOnChange", "shared state", quote(selector)),
  );
  const hasRows = loopsOf(analysis).length > 0;
  if (attributes.includes("disabled")) {
    const sleepers = hasRows ? `${selector},${selector} [${PIN}=${ROW_PIN}]` : selector;
    start = printer.use("wakeRestoredLeaves", "hydrating $disabled", quote(sleepers), start);
  }
  const statements = lines([
    catchUp && `const ${catchUp} = ${printer.use("watchAttributes", "an attribute", ...attributes.map(quote))};`,
    `${start};`,
  ]);
  return lines([
    ...printRevivers(printer),
    !analysis.isFlat && `${printer.use("reviveRecords", "nested data")};`,
    hasRows && `${printer.use("enableLoneRows", "#for")};`,
    readsSharedState === "unsteady" &&
      `${printer.use("noteStoreChange", "a store whose initial value may differ in the browser")};`,
    // The server writes a page's script tags, and defers them.
    sealed!.isInPage ? statements : `${printer.use("whenParsed", FEATURE, `() => {\n${statements}\n}`)};`,
  ]);
}

function printBind(printer: ClientPrinter, script: ScriptPrinter): string {
  const { analysis, output, self, unread } = printer;
  const { view, decorators, need, server, summary, readsSharedState } = analysis;
  const element = output.name("element");
  const body = bindLoneFragment(printer, view, element);
  const instance = `new ${summary.className}(${usesThisAsElement(analysis) ? element : ""})`;
  const carried = need.isUsed && printer.use(isPage(decorators) ? "carriedByPage" : "carriedValues", FEATURE, element);
  const update = output.name("update");
  // Only the data says whether the server disabled a control.
  const firstRun = bindingsOf(analysis, "attribute").some(({ name }) => name === "disabled") && `${update}();`;
  const statements = lines([
    printFinds(body, element),
    `const ${unread} = ${carried || "{}"};`,
    printReads(body),
    server.constants.length > 0 &&
      `${printer.use("fillDefaults", "@Default", unread, script.code(decorators.defaults!))};`,
    `const ${update} = ${printUpdates(body)};`,
    loopsOf(analysis).some(({ wakesOn }) => wakesOn) && `const ${output.name("sleepers")} = [];`,
    !analysis.isFlat && `const ${output.name("observe")} = ${printObserver(printer)};`,
    printer.hasInstance && `const ${self} = ${instance};`,
    `${printer.hasInstance ? "" : "const "}${printer.data} = ${printData(printer)};`,
    ...body.binds,
    readsSharedState ? `${printer.use("track", "shared state", element, update)};` : firstRun,
  ]);
  const parameters = loopsOf(analysis).length ? `${element}, ${output.name("waker")}` : element;
  return `(${parameters}) => {\n${statements}\n}`;
}

function printData(printer: ClientPrinter): string {
  const { analysis, output, unread } = printer;
  if (analysis.readsSharedState) return printer.use("observeFlat", "shared state", unread);
  if (analysis.isFlat) return printObserved(printer, unread, mayDeleteFields(analysis));
  const keys = fieldsShownByRows(analysis);
  const data = call(output.name("observe"), unread);
  if (!keys.length) return data;
  const names = [output.name("waker"), output.name("sleepers")];
  return printer.use("wakingRows", "rows that read outer data", data, JSON.stringify(keys), ...names);
}

function printObserver(printer: ClientPrinter): string {
  const record = printer.output.name("record");
  return printer.use("recordObserver", "nested data", `(${record}) => ${printObserved(printer, record, true)}`);
}

/** Gives a record the face that runs the leaf's update after any change. */
function printObserved(printer: ClientPrinter, record: string, mayDelete: boolean): string {
  let data = printer.use("loneData", FEATURE, record, printer.output.name("update"));
  if (mayDelete) data = printer.use("noticeDeletes", "delete", data);
  // Only code that the analysis does not follow could tell that it is no primitive.
  const mayChange = mistakableIn(printer.analysis.need).some(({ escapes, isLost }) => escapes || isLost);
  return mayChange ? printer.use("noticeChangesInPlace", "a primitive that may be a date", data) : data;
}

function fieldsShownByRows(analysis: Analysis): string[] {
  const needs = loopsOf(analysis).flatMap(({ wakesOn }) => (typeof wakesOn === "object" ? wakesOn : []));
  return needs.flatMap(({ need }) => [...need.fields.keys()]);
}
