import type { ElementNode, HtmlBinding } from "../analyze/model.js";
import { call, objectLiteral, quote } from "./code.js";
import type { Printer } from "./printer.js";

/** The statement that binds `#markup` in the browser. */
export function bindMarkup(printer: Printer, node: ElementNode, binding: HtmlBinding, element: string): string {
  const helper = printer.output.helper("markup", "#markup", "prism-sfc/internal/markup/index");
  return `${call(helper, element, `() => ${printer.expression(binding.value)}`, objectLiteral({ name: quote(node.name) }))};`;
}

/** The expression that gives the content on the server. */
export function renderMarkup(printer: Printer, node: ElementNode, binding: HtmlBinding): string {
  const helper = printer.output.helper("renderMarkup", "#markup", "prism-sfc/internal/server/markup/index");
  return call(helper, printer.expression(binding.value), objectLiteral({ name: quote(node.name) }));
}
