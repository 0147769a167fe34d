// With `dev`, each of these puts a check around a piece of generated code.

import type { Binding, Loop } from "../../analyze/model.js";
import { locate } from "../../diagnostics/reporter.js";
import type { Span } from "../../parse/ast.js";
import { call, quote } from "../code.js";
import type { HelperIn } from "../helpers.js";
import { describeComponent } from "./description.js";
import type { ClientPrinter } from "./printer.js";

const CHECKS = "prism-sfc/internal/dev/index";

const helper = ({ output }: ClientPrinter, name: HelperIn<typeof CHECKS>): string =>
  output.helper(name, "development checks", CHECKS);
const lineOf = ({ analysis }: ClientPrinter, { start }: Span): string => String(locate(analysis.source, start).line);

/** The component's bind function. */
export function checkedBind(printer: ClientPrinter, bind: string): string {
  const { analysis } = printer;
  if (!analysis.options.dev) return bind;
  return call(
    helper(printer, "withChecks"),
    analysis.summary.className,
    JSON.stringify(describeComponent(analysis)),
    bind,
  );
}

/** The call of a handler that is a value, and so may not be a function. */
export function checkedCall(
  printer: ClientPrinter,
  { name, callee }: Binding & { type: "event" },
  _element: string,
  invocation: string,
): string {
  const { options, source } = printer.analysis;
  if (!options.dev || !callee) return invocation;
  const attribute = quote(`@${name}="${source.slice(callee.start, callee.end)}"`);
  return `${call(helper(printer, "isHandler"), printer.self, lineOf(printer, callee), attribute, printer.expression(callee))} && ${invocation}`;
}

/** The function that gives the items of a loop with `#key`. */
export function checkedItems(printer: ClientPrinter, loop: Loop, getItems: string, getKey: string): string {
  if (!printer.analysis.options.dev) return getItems;
  return call(helper(printer, "withKeyCheck"), printer.self, lineOf(printer, loop.list), getItems, getKey);
}
