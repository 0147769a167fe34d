import type * as ES from "@oxc-project/types";
import type { Span } from "../../parse/ast.js";
import type { Analysis } from "../model.js";
import { partsOf } from "./reachable.js";
import { isTypeOnly } from "./side.js";

/**
 * The file as a browser's source map may show it, or nothing where that is the whole file. Only the browser's own code
 * is left of the script, each piece in its place: a type or a comment between two pieces may be about the server's.
 */
export function publicSource({ source, module, sides }: Analysis): string | undefined {
  const { statements, statement, node, omitted } = sides.client;
  if (!omitted.size || !module.script) return undefined;
  const spansOf = (kept: ES.Statement): Span[] => {
    if (kept !== statement || !node)
      return around(
        kept,
        partsOf(kept).filter((part) => omitted.has(part)),
      );
    const start = Math.min(kept.start, ...node.decorators.map((decorator) => decorator.start));
    return [{ start, end: node.body.start + 1 }, ...node.body.body, { start: node.end - 1, end: node.end }];
  };
  const shown = statements
    .filter((kept) => !isTypeOnly(kept) && partsOf(kept).some((part) => !omitted.has(part)))
    .flatMap(spansOf);
  let [text, at] = [source.slice(0, module.script.start), module.script.start];
  for (const { start, end } of [...shown, { start: module.script.end, end: source.length }]) {
    text += blank(source.slice(at, start)) + source.slice(start, end);
    at = end;
  }
  return text;
}

function around({ start, end }: Span, holes: Span[]): Span[] {
  const starts = [start, ...holes.map((hole) => hole.end)];
  return starts.map((from, index) => ({ start: from, end: holes[index]?.start ?? end }));
}

/** Keeps the line and column of what follows. */
function blank(text: string): string {
  const lines = text.split("\n");
  return "\n".repeat(lines.length - 1) + " ".repeat(lines.at(-1)!.length);
}
