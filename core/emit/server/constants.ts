import type { Step } from "../../analyze/render/model.js";
import { quote } from "../code.js";
import type { ServerPrinter } from "./printer.js";

// Each piece of a string costs time when it is added, and again when it is sent. Choosing between two literals costs next to none.

/** HTML that holds no data, and so is written as one piece. A part is left out unless the code in its `when` is true. */
export type Constant = { html: string; when?: string }[];

/** A constant is printed once for each outcome of what it is joined to, so a longer one stays apart. */
const LONGEST_REPEATED = 200;

export const isShort = (constant: Constant): boolean =>
  constant.reduce((length, { html }) => length + html.length, 0) <= LONGEST_REPEATED;

export const isConditional = (constant: Constant): boolean => constant.some(({ when }) => when);

/** Nothing for a step that depends on the data. */
export function constantOf(printer: ServerPrinter, step: Step): Constant | undefined {
  if (step.kind === "html") return step.html ? [{ html: step.html }] : [];
  return step.kind === "disabledEarly" ? [{ html: step.html, when: `!${printer.isInForm}` }] : undefined;
}

/** Takes the constant that starts at `index`, as far as it stays short. Gives the index after it too. */
export function constantAt(printer: ServerPrinter, steps: Step[], index: number): [Constant, next: number] {
  let constant: Constant = [];
  for (; index < steps.length; index++) {
    const more = constantOf(printer, steps[index]);
    if (!more || !isShort([...constant, ...more])) break;
    constant = [...constant, ...more];
  }
  return [constant, index];
}

/** The expression for several constants in a row. */
export function printConstant(...constants: (Constant | string)[]): string {
  const parts = constants.flatMap((constant): Constant =>
    typeof constant === "string" ? [{ html: constant }] : constant,
  );
  const test = parts.find(({ when }) => when)?.when;
  if (!test) return quote(parts.map(({ html }) => html).join(""));
  const included = parts.map((part) => (part.when === test ? { html: part.html } : part));
  return `(${test} ? ${printConstant(included)} : ${printConstant(parts.filter(({ when }) => when !== test))})`;
}
