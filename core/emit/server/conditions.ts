import type { Condition, Place } from "../../analyze/render/model.js";
import { member } from "../code.js";
import { CHECKS } from "./needs.js";
import type { ServerPrinter } from "./printer.js";

export function printCondition(printer: ServerPrinter, condition: Condition): string {
  if (typeof condition === "boolean") return `${condition}`;
  const print = (inner: Condition): string => printCondition(printer, inner);
  switch (condition.kind) {
    case "all":
      return `(${condition.conditions.map(print).join(" && ")})`;
    case "any":
      return `(${condition.conditions.map(print).join(" || ")})`;
    case "rendered":
      return `${printer.mark(condition.mark)} === 1`;
    case "ifRendered":
      return `(${printer.mark(condition.mark)} ? ${print(condition.then)} : ${print(condition.otherwise)})`;
    case "absent":
      return `${printPlace(printer, condition.place)} === undefined`;
    case "present":
      return `${printPlace(printer, condition.place)} !== undefined`;
    case "record":
      return printer.use("travelsAsFields", printPlace(printer, condition.place));
    case "plainRecord":
      return printer.use("isPlainRecord", printPlace(printer, condition.place));
    case "array":
      return printer.use("isArray", printPlace(printer, condition.place));
    case "notObject":
      return `typeof ${printPlace(printer, condition.place)} !== "object"`;
    case "fits": {
      const { place, codec, isOptional } = condition;
      const value = printPlace(printer, place);
      const check = codec === "string" ? `typeof ${value} === "string"` : printer.use(CHECKS[codec], value);
      return isOptional ? `(${value} === undefined || (${check} && ${value} !== ""))` : check;
    }
    case "rowsAreExact":
      return printer.rowsAreExact(condition.loop);
    case "needsNoMore":
      return `!${printer.componentOf(condition.child)}.ifRemade`;
  }
}

function printPlace(printer: ServerPrinter, { root, keys }: Place): string {
  const start = typeof root === "string" ? printer[root] : printer.itemOf(root);
  return keys.reduce((object, key) => member(object, key, root === "given"), start);
}
