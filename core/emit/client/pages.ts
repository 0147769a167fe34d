import type { Definition } from "./definition.js";
import type { ClientPrinter } from "./printer.js";

/** Adds what a page, a layout or an endpoint component needs to its definition. */
export function addPage(_printer: ClientPrinter, _definition: Definition): void {}
