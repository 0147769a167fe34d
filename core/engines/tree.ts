import type { ParseResult } from "oxc-parser";
import { jsonParseAst } from "oxc-parser/src-js/wrap.js";

export type Tree = Pick<ParseResult, "program" | "errors">;

/** Takes what the addon gives. oxc's own wrapper would also copy out every comment, import and export. */
export function treeOf({ program, errors }: ParseResult): Tree {
  return { program: jsonParseAst(program), errors };
}
