import type { Codec } from "../../analyze/model.js";
import type { Steps } from "../../analyze/reads/need.js";
import type { ChildPart, NeedLink, PlannedNeed, Shown } from "../../analyze/render/model.js";
import { objectLiteral, propertyKey, quote } from "../code.js";
import type { ServerHelper } from "../helpers.js";
import type { ServerPrinter } from "./printer.js";

export const CHECKS: Record<Codec, ServerHelper> = {
  string: "isString",
  number: "isNumber",
  boolean: "isBoolean",
  bigint: "isBigInt",
  date: "isDate",
  any: "isAny",
  html: "isHtml",
};

/** A `Need` of the server's runtime. */
export function printNeed(printer: ServerPrinter, need: PlannedNeed): string {
  if (typeof need === "string") return printer.output.helper(need === "any" ? "ANY" : "SCALAR");
  const { fields = [], each, also = [], implied, use, calls = [], results = [], ...traits } = need;
  return objectLiteral({
    ...traits,
    implied: implied === true || (implied && printList(implied, quote)),
    fields: printFields(fields, (field) => printNeed(printer, field)),
    each: each && printNeed(printer, each),
    use: use && objectLiteral({ ...use }),
    calls: printList(calls, ({ name, args, result, isTyped }) =>
      objectLiteral({ name: quote(name), args: quote(args), result: printNeed(printer, result), isTyped }),
    ),
    results: printFields(results, (result) => printNeed(printer, result)),
    also: also.length > 0 && `() => [${also.map((link) => printLink(printer, link)).join(", ")}]`,
  });
}

/** A `Shown` of the server's runtime. */
export function printShown(printer: ServerPrinter, { values, lists, children, fields }: Shown): string {
  return objectLiteral({
    values: printList(values, (value) => objectLiteral({ isExact: printCheck(printer, value), when: value.when })),
    lists: printList(lists, ({ row, mark, when }) => objectLiteral({ row: printShown(printer, row), mark, when })),
    children: printList(children, ({ recovers, isObject, when }) =>
      objectLiteral({ needs: `() => ${printChildPart(printer, recovers)}`, isObject, when }),
    ),
    fields: printFields(fields, (field) => printShown(printer, field)),
  });
}

export function printList<Item>(items: Item[], print: (item: Item) => string): string | false {
  return items.length > 0 && `[${items.map(print).join(", ")}]`;
}

function printFields<Field>(fields: [string, Field][], print: (field: Field) => string): string | false {
  return fields.length > 0 && `{ ${fields.map(([key, field]) => `${propertyKey(key)}: ${print(field)}`).join(", ")} }`;
}

function printLink(printer: ServerPrinter, link: NeedLink): string {
  switch (link.kind) {
    case "need":
      return printNeed(printer, link.need);
    case "type":
      return printer.typeAt(link.position);
    case "own":
      return `...${printNeedsAt(printer, `[${printer.need}]`, link.steps)}`;
    case "child":
      return `...${printChildPart(printer, link)}`;
  }
}

function printChildPart(
  printer: ServerPrinter,
  { child, steps, without, bound, includesRemade, isUnpruned }: ChildPart,
): string {
  const component = printer.componentOf(child);
  const needs = includesRemade ? printer.use("allNeedsOf", component, isUnpruned && "true") : `[${component}.need]`;
  const part = printNeedsAt(
    printer,
    without.length ? printer.use("needsWithout", needs, printList(without, quote)) : needs,
    steps,
  );
  return bound ? printer.use("needsWithin", part, printNeed(printer, bound)) : part;
}

function printNeedsAt(printer: ServerPrinter, needs: string, steps: Steps): string {
  return steps.length ? printer.use("needsAt", needs, ...steps.map((key) => JSON.stringify(key))) : needs;
}

function printCheck(printer: ServerPrinter, { codec, isOptional, url }: Shown["values"][number]): string {
  const plain = printer.output.helper(CHECKS[codec]);
  const written = url ? printer.use("inUrl", plain, ...url.map(quote)) : plain;
  return isOptional ? printer.use("orAbsent", written) : written;
}
