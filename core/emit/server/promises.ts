import { isPage } from "../../analyze/decorators.js";
import { quote } from "../code.js";
import type { ServerPrinter } from "./printer.js";

/**
 * A public function that gives a string, and says where the promise is if it is given one.
 *
 * @param name The name that it is exported under.
 * @param render The code for its result, from the printer's `given` and `context`.
 */
export function printStringFunction(printer: ServerPrinter, name: string, render: string): string {
  const { analysis, output, given, context } = printer;
  const streaming = isPage(analysis.decorators) ? quote(`stream${analysis.summary.className}Page`) : "undefined";
  const guard = output.helper("withoutPromises", "every component", "prism-sfc/internal/server/stream/misplaced");
  return `/* @__PURE__ */ ${guard}(${quote(name)}, ${streaming}, (${given}, ${context}) => ${render})`;
}
