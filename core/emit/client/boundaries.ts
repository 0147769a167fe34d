import type * as ES from "@oxc-project/types";
import type { Boundary, Branch } from "../../analyze/model.js";
import { origin, quote } from "../code.js";
import { printContent, type Body } from "./fragment.js";
import type { ClientPrinter } from "./printer.js";

/** The block that shows the case which `choose` gives the index of. */
export function printCases(printer: ClientPrinter, { cases }: Branch, start: string, choose: string): string {
  const contents = `[${cases.map(({ content }) => printContent(printer, content)).join(", ")}]`;
  const feature = cases[0].test ? "#if" : "#portal or #try";
  const isElements = cases.every(({ content }) => content.nodes.every((node) => "bindings" in node));
  const findContent = printer.output.helper(isElements ? "elementContent" : "mixedContent", feature);
  return printer.hydrates
    ? printer.use("hydrateBranch", feature, start, printer.unread, choose, contents, findContent)
    : printer.use("branch", feature, start, choose, contents, findContent);
}

export function bindPortal({ printer, binds }: Body, node: Branch, target: ES.Expression, start: string): void {
  const { module, served } = printer.analysis;
  const inner = printer.output.fresh("inner");
  // A slot's content has the styles of whoever wrote it.
  const hasStyles = !!module.component?.style || served.nodes.some(({ type }) => type === "slot");
  const wrap = hasStyles && printer.output.helper("standInsFor", "styles in a #portal");
  const getTarget = `() => ${printer.expression(target)}`;
  binds.push(
    `const ${inner} = ${printer.use("innerBlockOf", "#portal", start)};`,
    `${printCases(printer, node, inner, "() => 0")};`,
    `${origin(target)}${printer.use("portal", "#portal", printer.self, start, inner, getTarget, wrap)};`,
  );
}

export function bindBoundary({ printer, binds }: Body, node: Branch, boundary: Boundary, start: string): void {
  const name = printer.boundaryOf(boundary);
  const caught = printer.hydrates && printer.use("errorAt", "hydrating #try", start);
  binds.push(
    `const ${name} = ${printer.use("boundary", "#try", start, caught)};`,
    `${origin(boundary.at)}${printCases(printer, node, start, `${name}.choose`)};`,
  );
}

/** The statements for a component's `connectedCallback` and `disconnectedCallback`. */
export const printPlacement = (printer: ClientPrinter): string | false =>
  printer.analysis.nodes.some((node) => node.type === "branch" && node.portal) &&
  `${printer.use("placePortals", "#portal", "this")};`;

export const printPortalWaking = (printer: ClientPrinter, host: string): string | false =>
  printPlacement(printer) && `${printer.use("wakePortals", "#portal", host, quote(printer.analysis.summary.tag))};`;
