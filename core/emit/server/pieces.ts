import type { Piece } from "../../analyze/render/model.js";
import { quote } from "../code.js";
import { renderMarkup } from "../markup.js";
import type { ServerPrinter } from "./printer.js";

/** The expression for a piece's HTML. */
export function printPiece(printer: ServerPrinter, piece: Piece): string {
  switch (piece.kind) {
    case "html":
      return quote(piece.html);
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
      return binding.guard === "safeUrl"
        ? printer.use("urlAttribute", quote(opening), printer.value(binding.value))
        : printer.use("attribute", quote(opening), printer.attributeValue(binding));
    }
    case "toggle":
      return `(${printer.value(piece.value)} ? ${quote(piece.on)} : ${piece.off ? printPiece(printer, piece.off) : '""'})`;
    case "disabledEarly":
      return `(${printer.isInForm} ? "" : ${quote(piece.html)})`;
    case "markup":
      return renderMarkup(printer, piece.element, piece.binding, `${printer.depth} + ${piece.depth}`);
  }
}
