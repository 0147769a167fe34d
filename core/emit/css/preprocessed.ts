import { decode } from "@jridgewell/sourcemap-codec";
import type { Report } from "../../diagnostics/diagnostic.js";
import { inImportedSheet } from "../../diagnostics/styles.js";
import type { StyleBlock } from "../../parse/ast.js";
import { OWN_RULES, type Preprocessed, type StyleProblem } from "./hooks.js";
import { Lines } from "./lines.js";
import type { Origins } from "./origins.js";
import type { Item } from "./rules.js";
import { readSheet, type Sheet } from "./sheet.js";
import { relativePath } from "./urls.js";

export function inPlace(source: string, { start, end }: StyleBlock): string {
  const [line, column] = new Lines(source).positionOf(start);
  return "\n".repeat(line) + " ".repeat(column) + source.slice(start, end);
}

export function splitAtOwnRules(items: Item[]): { imported: Item[]; own: Item[] } {
  const isMark = (item: Item): boolean =>
    item.type === "rule" && item.body.some((inner) => inner.type === "declaration" && inner.property === OWN_RULES);
  const own = items.slice(items.findIndex(isMark) + 1).filter((item) => !isMark(item));
  return { imported: items.slice(0, Math.max(items.findIndex(isMark), 0)), own };
}

/** Reads what Sass and PostCSS made of a block. Each place in it stands for the one that it was made from. */
export function readPreprocessed(
  preprocessed: Preprocessed,
  style: StyleBlock,
  origins: Origins,
  reportInFile: Report,
): Sheet {
  const { code, problems } = preprocessed;
  const [file] = origins.files;
  const reportAt = ({ problem, at, via }: StyleProblem): void => {
    const own = at?.file === file ? at : via;
    const start = own ? origins.placeOf(0, own.line, own.column) : style.start;
    const elsewhere = at && at.file !== file && `${relativePath(file, at.file)}:${at.line + 1}:${at.column + 1}`;
    reportInFile(elsewhere ? inImportedSheet(problem, elsewhere) : problem, { start, end: start });
  };
  problems.forEach(reportAt);

  const originOf = tracer(preprocessed, origins, style.start);
  const report: Report = (problem, { start }) => {
    const [index, line, column] = origins.positionOf(originOf(start));
    reportAt({ problem, at: { file: origins.files[index], line, column } });
  };
  const ownRules = code.indexOf(OWN_RULES);
  const reportInvalid: Report = (problem, at) => {
    const [index] = origins.positionOf(originOf(at.start));
    // As for any imported sheet, what is invalid in another file is passed on.
    if (index === 0 && at.start > ownRules) report(problem, at);
    else if (problem.severity !== "warning") report({ ...problem, severity: "warning" }, at);
  };
  return readSheet(code, { file, report, originOf }, reportInvalid);
}

function tracer({ code, map }: Preprocessed, origins: Origins, unknown: number): Sheet["originOf"] {
  const lines = new Lines(code);
  // Nothing has changed the text, which is still in its place.
  if (!map) return (offset) => origins.placeOf(0, ...lines.positionOf(offset));
  const indexes = map.sources.map((source, index) => origins.add(source, map.sourcesContent[index] ?? ""));
  const mappings = decode(map.mappings);
  return (offset) => {
    const [line, column] = lines.positionOf(offset);
    const segment = mappings[line]?.findLast(([start]) => start <= column);
    return segment && segment.length > 1 ? origins.placeOf(indexes[segment[1]!], segment[2], segment[3]) : unknown;
  };
}
