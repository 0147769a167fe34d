import type { Piece, Step } from "../../analyze/render/model.js";
import { quote } from "../code.js";
import { renderMarkup } from "../markup.js";
import type { ServerPrinter } from "./printer.js";

type Optional = Extract<Piece, { kind: "attribute" | "toggle" | "disabledEarly" }>;

/** Whether it is an attribute that may be left out. */
export const isOptional = (step: Step): step is Optional =>
  step.kind === "attribute" || step.kind === "toggle" || step.kind === "disabledEarly";

/** The expression for a piece's HTML. An optional one can have static HTML `before` and `after` it. */
export function printPiece(printer: ServerPrinter, piece: Piece, before = "", after = ""): string {
  const around = (html: string): string => quote(before + html + after);
  switch (piece.kind) {
    case "html":
      return around(piece.html);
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
      const ends = before + after ? [quote(`"${after}`), around("")] : [];
      return binding.guard === "safeUrl"
        ? printer.use("urlAttribute", quote(before + opening), printer.value(binding.value), ...ends)
        : printer.use("attribute", quote(before + opening), printer.attributeValue(binding), ...ends);
    }
    case "toggle": {
      const off = piece.off ? printPiece(printer, piece.off, before, after) : around("");
      return `(${printer.value(piece.value)} ? ${around(piece.on)} : ${off})`;
    }
    case "disabledEarly":
      return `(${printer.isInForm} ? ${around("")} : ${around(piece.html)})`;
    case "markup":
      return renderMarkup(printer, piece.element, piece.binding, `${printer.depth} + ${piece.depth}`);
  }
}
