import startCss, { browserslistToTargets, Features, transform as transformCss } from "lightningcss-wasm";
import type { parseSync } from "oxc-parser/src-js/bindings.js";
import visitorKeys from "oxc-parser/src-js/generated/visit/keys.js";
import { loadAddon } from "./addon.js";
import type * as Engines from "./native.js";
import { treeOf } from "./tree.js";

/** The oxc packages hold a build without threads beside each native one, so the two cannot differ in version. */
export async function loadEngines(): Promise<typeof Engines> {
  const [parse, transformSync] = await Promise.all([
    loadAddon<typeof parseSync>(new URL("oxc-parser/wasm.wasm", import.meta.url), "parseSync"),
    loadAddon<typeof Engines.transformSync>(new URL("oxc-transform/wasm.wasm", import.meta.url), "transformSync"),
    startCss(),
  ]);
  return {
    browserslistToTargets,
    Features,
    parseSync: (filename, code, options) => treeOf(parse(filename, code, options)),
    transformCss: transformCss as unknown as typeof Engines.transformCss,
    transformSync,
    visitorKeys,
  };
}
