// A sealed component may have styles and no code. A chunk of such components is there only for its stylesheet.

import { posix } from "node:path";
import type MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import type { RenderedChunk } from "rollup";

type Chunks = Record<string, RenderedChunk | undefined>;

/** After a component's path, it names an empty module that Rollup may not drop, and that stands for its styles. */
export const STYLES_KEEPER = "?prism-styles";

/** The modules whose styles belong to a chunk, in the order in which they run. */
export const styledModulesOf = ({ moduleIds }: RenderedChunk): string[] => [
  ...new Set(moduleIds.map((id) => id.replace(STYLES_KEEPER, ""))),
];

export const isEmpty = (chunk: RenderedChunk | undefined, chunks: Chunks, seen = new Set()): boolean =>
  !!chunk &&
  (seen.has(chunk) ||
    (Object.values(chunk.modules).every(({ code }) => !code?.replace(/^\/\/.*/gm, "").trim()) &&
      chunk.imports.every((name) => isEmpty(chunks[name], chunks, seen.add(chunk)))));

/** Spares a chunk the requests for those. Its `imports` still name them, so that their stylesheets are linked. */
export function dropEmptyImports(text: MagicString, chunk: RenderedChunk, chunks: Chunks): void {
  if (!chunk.imports.some((name) => isEmpty(chunks[name], chunks))) return;
  for (const { moduleRequest, entries, start, end } of parseSync("chunk.js", text.original).module.staticImports) {
    const imported = chunks[posix.join(chunk.fileName, "..", moduleRequest.value)];
    if (entries.length === 0 && isEmpty(imported, chunks)) text.remove(start, end);
  }
}
