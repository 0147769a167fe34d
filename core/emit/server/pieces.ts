import type { Piece, Step } from "../../analyze/render/model.js";
import { renderMarkup } from "../markup.js";
import { constantOf, printConstant, type Constant } from "./constants.js";
import type { ServerPrinter } from "./printer.js";

type Optional = Extract<Piece, { kind: "attribute" | "toggle" }>;

/** Whether it is an attribute that may be left out. */
export const isOptional = (step: Step): step is Optional => step.kind === "attribute" || step.kind === "toggle";

/** The expression for a piece's HTML. An optional one can have static HTML `before` and `after` it. */
export function printPiece(printer: ServerPrinter, piece: Piece, before: Constant = [], after: Constant = []): string {
  const around = (html: Constant | string): string => printConstant(before, html, after);
  switch (piece.kind) {
    case "html":
    case "disabledEarly":
      return around(constantOf(printer, piece)!);
    case "text":
    case "interpolated":
    case "rawHtml":
      return printer.use(piece.kind, printer.expression(piece.value));
    case "optionalText": {
      const { holes } = piece;
      const text = holes.length > 1 ? printer.text({ kind: "text", parts: holes }) : printer.expression(holes[0]);
      return printer.use("optionalText", text);
    }
    case "attribute": {
      const { opening, binding } = piece;
      const ends = before.length + after.length ? [printConstant('"', after), around("")] : [];
      return binding.guard === "safeUrl"
        ? printer.use("urlAttribute", printConstant(before, opening), printer.value(binding.value), ...ends)
        : printer.use("attribute", printConstant(before, opening), printer.attributeValue(binding), ...ends);
    }
    case "toggle": {
      const off = piece.off ? printPiece(printer, piece.off, before, after) : around("");
      return `(${printer.value(piece.value)} ? ${around(piece.on)} : ${off})`;
    }
    case "markup":
      return renderMarkup(printer, piece.element, piece.binding, `${printer.depth} + ${piece.depth}`);
  }
}
