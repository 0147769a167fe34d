import type { Source, ValueSource } from "../../analyze/model.js";
import { objectLiteral, quote } from "../code.js";
import { CHECKS } from "./exact.js";
import type { ServerPrinter } from "./printer.js";
import { printFields, type Shapes } from "./shapes.js";

/** Prints where the markup holds the data, in the form of `Shown` in the server's runtime. */
export function printShown(printer: ServerPrinter, shapes: Shapes, sources: Source[], depth = 0): string {
  const entries = { value: [] as string[], list: [] as string[], child: [] as string[] };
  const below = new Map<string, Source[]>();
  for (const source of sources) {
    const key = source.keys.at(depth);
    if (key === undefined) entries[source.kind].push(printSource(printer, shapes, source));
    else if (below.has(key)) below.get(key)!.push(source);
    else below.set(key, [source]);
  }
  const list = (items: string[]): string | false => items.length > 0 && `[${items.join(", ")}]`;
  return objectLiteral({
    values: list(entries.value),
    lists: list(entries.list),
    children: list(entries.child),
    fields: printFields([...below].map(([key, inner]) => [key, printShown(printer, shapes, inner, depth + 1)])),
  });
}

function printSource(printer: ServerPrinter, shapes: Shapes, source: Source): string {
  const when = source.fragment.flag;
  if (source.kind === "value") return objectLiteral({ isExact: printCheck(printer, source), when });
  if (source.kind === "list")
    return objectLiteral({
      row: printShown(printer, shapes, source.loop.content.region.sources),
      record: source.record,
      when,
    });
  const { child, field, without } = source;
  const recovered = shapes.ofLink(
    { steps: field === undefined ? [] : [field], without },
    `[${printer.componentOf(child)}.shape]`,
  );
  return objectLiteral({ shapes: `() => ${recovered}`, isObject: field === undefined, when });
}

function printCheck(printer: ServerPrinter, { codec, isOptional, isUrl, prefix, suffix }: ValueSource): string {
  const plain = printer.output.helper(CHECKS[codec]);
  const written = isUrl ? printer.use("inUrl", plain, quote(prefix), quote(suffix)) : plain;
  return isOptional ? printer.use("orAbsent", written) : written;
}
