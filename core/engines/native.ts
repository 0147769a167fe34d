// All that the compiler uses of native code. It imports this as `prism-sfc/internal/engines`, so that the `browser`
// condition can give browser.ts instead. A `#name` would do the same, but jest has those only from 29.4.
// The oxc files are named outright, as jest with jsdom would follow those packages' own `browser` condition.
import type { ParserOptions } from "oxc-parser";
import { parseSync as parseToJson } from "oxc-parser/src-js/bindings.js";
import { treeOf, type Tree } from "./tree.js";

export { browserslistToTargets, Features, transform as transformCss } from "lightningcss";
export { default as visitorKeys } from "oxc-parser/src-js/generated/visit/keys.js";
export { transformSync } from "oxc-transform/index.js";

export const parseSync = (filename: string, code: string, options?: ParserOptions): Tree =>
  treeOf(parseToJson(filename, code, options));
