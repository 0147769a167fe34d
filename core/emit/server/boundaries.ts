import type { Attempt, Mark, Step } from "../../analyze/render/model.js";
import { lines } from "../code.js";
import type { ServerPrinter } from "./printer.js";

/** @param printBody Gives the statements of a function that returns the steps' HTML. */
export function printAttempt(printer: ServerPrinter, step: Attempt, printBody: (steps: Step[]) => string): string {
  const { boundary, steps, fallback } = step;
  const undo = marksIn(steps).map((mark) => `${printer.mark(mark)} = 0;`);
  return printer.use(
    "attempt",
    `() => {\n${printBody(steps)}\n}`,
    `(${printer.boundaryOf(boundary)}) => {\n${lines([...undo, printBody(fallback)])}\n}`,
    JSON.stringify(boundary.sent),
  );
}

/** Those of the region itself. A row's count only while its list's does. */
function marksIn(steps: Step[]): Mark[] {
  return steps.flatMap((step): Mark | Mark[] => {
    if (step.kind === "mark") return step.mark;
    if (step.kind === "choice") return step.cases.flatMap((each) => marksIn(each.steps));
    if (step.kind === "child") return step.slots.flatMap((each) => marksIn(each.steps));
    if (step.kind === "attempt") return marksIn([...step.steps, ...step.fallback]);
    return step.kind === "slot" ? marksIn(step.fallback) : [];
  });
}
