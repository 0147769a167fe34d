import { isWithin } from "../../adapter/folders.js";
import { formatFiles, sizeReport, type OutputReport } from "../../size-report/index.js";
import { shown } from "../errors.js";
import type { Settings } from "../settings/schema.js";
import { count, hasColor, paint, print } from "../terminal.js";
import type { Files } from "./output.js";

/** What a finished build says of itself: a table of sizes on a terminal, and one plain line anywhere. */
export function createSummary(settings: Settings): { plugins: object[]; printSummary(files: Files): void } {
  const { root, outputPath, serverOutputPath } = settings;
  let report: OutputReport | undefined;
  const plugins = process.stdout.isTTY
    ? [sizeReport({ root, terminal: false, onReport: (made) => (report = made) })]
    : [];

  function printSummary(files: Files): void {
    if (report) print(formatFiles(report, { color: hasColor() }));
    const folders = [...files.keys()].every((path) => isWithin(outputPath, path))
      ? [outputPath]
      : [outputPath, serverOutputPath];
    print(paint("green", `Built ${count(files.size, "file")} in ${folders.map(shown).join(" and ")}`));
  }
  return { plugins, printSummary };
}
