import type { LinkValue } from "../analyze/pages/links.js";
import type { ParameterField } from "../analyze/pages/routing.js";
import { call, quote } from "./code.js";
import type { Output } from "./output.js";
import type { Printer } from "./printer.js";

// The code about paths that is the same on both sides.

const PATHS = "prism-sfc/internal/shared/paths";
const ACTION_URL = "prism-sfc/internal/router/action-url";

export function printLink(printer: Pick<Printer, "output" | "expression">, link: LinkValue): string {
  const { output } = printer;
  switch (link.kind) {
    case "based":
      return call(output.helper("withBase", "relative", PATHS), printer.expression(link.expression), quote(link.base));
    case "action":
      return call(output.helper("actionUrl", "#action", ACTION_URL), quote(encodeURIComponent(link.name)));
    case "route": {
      const holes = link.holes.map(({ expression, isRest }) => ({ code: printer.expression(expression), isRest }));
      return printPath(output, link.texts, holes, "#to");
    }
  }
}

export function printPath(
  output: Output,
  texts: string[],
  holes: { code: string; isRest: boolean }[],
  feature: string,
): string {
  const encoded = holes.map(({ code, isRest }) =>
    call(output.helper(isRest ? "pathRest" : "pathSegment", feature, PATHS), code),
  );
  return `(${texts
    .flatMap((text, index) => [text && quote(text), encoded[index]])
    .filter(Boolean)
    .join(" + ")})`;
}

/** The data that the route parameters in the variable `params` give. */
export function printParameterData(output: Output, fields: ParameterField[], params: string): string {
  const names = (isNumber: boolean): string =>
    `[${fields.flatMap((field) => (field.isNumber === isNumber ? quote(field.name) : [])).join(", ")}]`;
  return fields.length
    ? call(output.helper("fieldsFrom", "route parameters", PATHS), params, names(false), names(true))
    : "{}";
}
