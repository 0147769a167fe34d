import type { ServerPrinter } from "./printer.js";
import type { RenderParts } from "./render.js";

/** The statements and exports that let a page be streamed. They follow those of `printPage`. */
export function printStream(_printer: ServerPrinter, _parts: RenderParts): string {
  return "";
}
