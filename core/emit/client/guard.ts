// In the development build of a sealed app, a component notices code that breaks the promise.

import type * as ES from "@oxc-project/types";
import { isPage } from "../../analyze/decorators.js";
import { handsOnThis } from "../../analyze/leaf-class.js";
import type { Analysis } from "../../analyze/model.js";
import { keyName, walk } from "../../analyze/syntax.js";
import { call, lines, type Edit } from "../code.js";
import type { HelperIn } from "../helpers.js";
import type { ClientPrinter } from "./printer.js";

const GUARDS = "prism-sfc/internal/dev/sealed";

export const guardHelper = ({ output }: ClientPrinter, name: HelperIn<typeof GUARDS>): string =>
  output.helper(name, "development checks", GUARDS);

/** Code that it hands `this` to could not be told from outside code. */
export const guardsData = (analysis: Analysis): boolean => analysis.isGuarded && !handsOnThis(analysis);

/** Lets the class's own `this.data` past the guard. */
export function passGuard(printer: ClientPrinter, root: ES.Node): Edit[] {
  const edits: Edit[] = [];
  walk(root, (node) => {
    if (node.type !== "MemberExpression" || node.object.type !== "ThisExpression" || keyName(node) !== "data") return;
    edits.push({ start: node.object.start, end: node.object.end, text: call(guardHelper(printer, "inside"), "this") });
  });
  return edits;
}

export function printGuards(printer: ClientPrinter): string {
  const { isGuarded, decorators, summary } = printer.analysis;
  const isRouted = isPage(decorators) || !!decorators.layout;
  return lines([
    printer.guardsData && `${call(guardHelper(printer, "guardData"), summary.className, isRouted && "true")};`,
    isGuarded && !isRouted && `${call(guardHelper(printer, "guardCreation"), summary.className)};`,
  ]);
}
