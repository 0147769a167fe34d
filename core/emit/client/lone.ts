// A lone leaf has no definition: only a function that binds one of the server's elements.

import { isPage } from "../../analyze/decorators.js";
import { mayChangeStrings, mayDeleteFields, usesThisAsElement } from "../../analyze/leaf-class.js";
import { mayBeLong } from "../../analyze/leaf-lone.js";
import { lines, quote } from "../code.js";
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
  const body = bindLoneFragment(printer, view, element);
  const instance = `new ${summary.className}(${usesThisAsElement(analysis) ? element : ""})`;
  const carried = need.isUsed && printer.use(isPage(decorators) ? "carriedByPage" : "carriedValues", FEATURE, element);
  const update = output.name("update");
  // Only the data says whether the server disabled a control.
  const firstRun = bindingsOf(analysis, "attribute").some(({ name }) => name === "disabled") && `${update}();`;
  const statements = lines([
    catchUp && `${catchUp}();`,
    printFinds(body, printer.use(mayBeLong(analysis) ? "pinnedInLong" : "pinnedIn", FEATURE, element, "[]")),
    `const ${unread} = ${carried || "{}"};`,
    printReads(body),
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
  return mayChangeStrings(analysis) ? printer.use("noticeChangesInPlace", "a string that may be a date", data) : data;
}
