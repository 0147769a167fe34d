import type { ServerPrinter } from "./printer.js";
import type { RenderParts } from "./render.js";

/** The statements and exports that a page, a layout or an endpoint component adds to its module. */
export function printPage(_printer: ServerPrinter, _parts: RenderParts): string {
  return "";
}
