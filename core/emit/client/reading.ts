import type { Codec, Source, ValueSource } from "../../analyze/model.js";
import { quote } from "../code.js";
import type { ClientHelper } from "../helpers.js";
import type { Body } from "./fragment.js";
import type { ClientPrinter } from "./printer.js";

// Code that reads values back out of the server's markup.

const PARSERS: Partial<Record<Codec, ClientHelper>> = {
  number: "parseNumber",
  boolean: "parseBoolean",
  bigint: "parseBigInt",
  date: "parseDate",
  any: "parseAny",
};

/** The object that a source is read into, and the key in it. */
export function placeOf(printer: ClientPrinter, { keys, fragment }: Source): [holder: string, key: string] {
  const path = (fragment.region.loop ? ["item", ...keys] : keys).map(quote);
  const inside = (holder: string, key: string): string =>
    printer.use(printer.analysis.isLone ? "recordAt" : "objectAt", "hydrating nested data", holder, key);
  return [path.slice(0, -1).reduce(inside, printer.unread), path.at(-1)!];
}

/** Whether it shows a number that must be there, and nothing else. */
export const isBareNumber = (source?: ValueSource): boolean =>
  source?.codec === "number" && !source.isOptional && !source.prefix && !source.suffix;

/** @param shown Gives the code for the text, which an absent attribute makes null. */
export function readText(
  { printer, reads, isInCase }: Body,
  source: ValueSource | undefined,
  shown: () => string,
): void {
  if (!source) return;
  // Data with structure may have holes in it.
  if (printer.analysis.isLone && isBareNumber(source) && printer.analysis.isFlat) {
    const read = printer.use("fillNumber", "hydration", ...placeOf(printer, source), shown());
    return void reads.push(isInCase ? `if (${printer.unread}) ${read}` : read);
  }
  const { prefix, suffix, codec, isOptional } = source;
  const parser = PARSERS[codec];
  const values = [
    ...placeOf(printer, source),
    source.isTrimmed ? `${shown()}?.padEnd(${prefix.length})` : shown(),
    parser && printer.output.helper(parser, "hydration"),
    prefix && quote(prefix),
    suffix && quote(suffix),
  ];
  reads.push(
    isOptional
      ? printer.use("fillIfShown", "hydrating an optional field", ...values)
      : printer.use("fillFromText", "hydration", ...values),
  );
}

/** @param isOn The code for whether the branch or the attribute is there. */
export function readFlag({ printer, reads }: Body, source: ValueSource | undefined, isOn: () => string): void {
  if (source)
    reads.push(
      printer.use("fill", "hydration", ...placeOf(printer, source), source.isNegated ? `!(${isOn()})` : isOn()),
    );
}
