import type * as ES from "@oxc-project/types";
import type { AttributeBinding, ElementNode, Text } from "../../analyze/model.js";
import { unwrap } from "../../analyze/syntax.js";
import { isAlteredByHtml } from "../../parse/html.js";
import { quote } from "../code.js";
import { escapeAttribute, escapeText } from "../html.js";
import type { ServerPrinter } from "./printer.js";

/** Static HTML, or code that gives some. */
export type Piece = string | { code: string };

export function textPieces(printer: ServerPrinter, text: Text, needsNode: boolean): Piece[] {
  if (needsNode && text.parts.every((part) => typeof part !== "string")) {
    const [only, second] = text.parts;
    return [
      { code: printer.use("optionalText", second ? printer.text(text) : printer.expression(only as ES.Expression)) },
    ];
  }
  return text.parts.flatMap((part): Piece[] =>
    typeof part === "string"
      ? [escapeText(part)]
      : (templatePieces(printer, part) ?? [{ code: printer.use("text", printer.expression(part)) }]),
  );
}

/** `disabledEarly` is written in place of a `disabled` that is off. */
export function attributePieces(printer: ServerPrinter, binding: AttributeBinding, disabledEarly: string): Piece[] {
  const { name, value, isBoolean, guard } = binding;
  const opening = ` ${name}="`;
  if (isBoolean)
    return [
      { code: `(${printer.value(value)} ? ${quote(` ${name}`)} : ${quote(name === "disabled" ? disabledEarly : "")})` },
    ];
  if (guard === "safeUrl") return [{ code: printer.use("urlAttribute", quote(opening), printer.value(value)) }];
  const joined = !guard && value.kind === "expression" && templatePieces(printer, value.expression);
  return joined
    ? [opening, ...joined, '"']
    : [{ code: printer.use("attribute", quote(opening), printer.attributeValue(binding)) }];
}

export function disabledEarly(printer: ServerPrinter, node: ElementNode): string {
  return node.isDisabledEarly ? ` disabled="${printer.analysis.summary.tag}"` : "";
}

/** The static parts of a template literal are escaped once, here. */
function templatePieces(printer: ServerPrinter, expression: ES.Expression): Piece[] | undefined {
  const node = unwrap(expression);
  if (node.type !== "TemplateLiteral" || node.quasis.some(({ value }) => isAlteredByHtml(value.cooked ?? "")))
    return undefined;
  return node.quasis.flatMap(({ value }, index): Piece[] => {
    const hole = node.expressions[index];
    return [
      escapeAttribute(value.cooked ?? ""),
      ...(hole ? [{ code: printer.use("interpolated", printer.expression(hole)) }] : []),
    ];
  });
}
