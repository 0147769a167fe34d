import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

/** Where a text in the output file `name` comes from, as `file:line`. */
export function originIn(files, name, text) {
  const lines = files[name].slice(0, files[name].indexOf(text)).split("\n");
  const position = { line: lines.length, column: lines.at(-1).length };
  const { source, line } = originalPositionFor(new TraceMap(files[`${name}.map`]), position);
  return `${source.split("/").at(-1)}:${line}`;
}
