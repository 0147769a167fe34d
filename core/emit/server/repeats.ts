import type * as ES from "@oxc-project/types";
import type { Step } from "../../analyze/render/model.js";
import type { ServerPrinter } from "./printer.js";

/** The variables for a hole's value and its HTML. */
export interface Earlier {
  value: string;
  html: string;
}

type Hole = Extract<Step, { kind: "text" | "interpolated" | "rawHtml" }>;

/** A name that is both a link's address and its text need be escaped only once. Gives the first hole for each that repeats one. */
export function findRepeats(steps: Step[]): Map<Step, Hole> {
  const firsts = new Map<string, Hole>();
  const repeats = new Map<Step, Hole>();
  for (const step of steps) {
    if (step.kind !== "text" && step.kind !== "interpolated") continue;
    const path = pathOf(step.value);
    if (path && firsts.has(path)) repeats.set(step, firsts.get(path)!);
    else if (path) firsts.set(path, step);
  }
  return repeats;
}

/**
 * @param saved Where to keep it for a later hole.
 * @param earlier That of the hole that it repeats.
 */
export function printHole(printer: ServerPrinter, { kind, value }: Hole, saved?: Earlier, earlier?: Earlier): string {
  const code = printer.expression(value);
  if (saved) return `(${saved.html} = ${printer.use(kind, `${saved.value} = ${code}`)})`;
  return earlier
    ? printer.use("repeated", printer.output.helper(kind), code, earlier.value, earlier.html)
    : printer.use(kind, code);
}

function pathOf(node: ES.Expression): string | undefined {
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" || node.computed) return undefined;
  const object = pathOf(node.object);
  return object && `${object}.${node.property.name}`;
}
