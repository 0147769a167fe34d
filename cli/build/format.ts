import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { minify as terser } from "terser";
import type { Plugin } from "vite";
import type { Settings } from "../settings/schema.js";

/** Rolldown keeps only documentation and licence comments, so the others pass for licences until it is done. */
const MARK = "!prism-comment";

function markComments(code: string): { code: string; map: null } {
  const text = new MagicString(code);
  for (const { start, value } of parseSync("module.js", code).comments) {
    // The rest are kept anyway, or are meant for a tool.
    if (!/^[*!]|^\s*[#@]|^\/?$/.test(value) && code[start] === "/") text.appendLeft(start + 2, MARK);
  }
  return { code: text.toString(), map: null };
}

/** Applies `minify` and `comments` to the browser's scripts. */
export function formatScripts({ minify, comments }: Settings): Plugin {
  return {
    name: "prism:format",
    enforce: "post",
    transform: comments ? markComments : undefined,
    async renderChunk(marked, _chunk, { format, sourcemap }) {
      const code = comments ? marked.replaceAll(MARK, "") : marked;
      if (comments && !minify) return { code, map: null };
      const result = await terser(code, {
        module: format === "es",
        ecma: 2020,
        // Inlining a function that takes arguments adds variables, which compress worse than the call.
        compress: minify && { passes: 3, inline: 1 },
        mangle: minify,
        // "some" is licence notices, which must stay.
        format: { comments: comments ? "all" : "some", beautify: !minify, indent_level: 2 },
        sourceMap: Boolean(sourcemap),
      });
      return { code: result.code!, map: result.map as string | undefined };
    },
  };
}
