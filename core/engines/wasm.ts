import startCss, { browserslistToTargets, Features, transform as transformCss } from "lightningcss-wasm";
import visitorKeys from "oxc-parser/src-js/generated/visit/keys.js";
import { wrap } from "oxc-parser/src-js/wrap.js";
import { loadAddon } from "./addon.js";
import type * as Engines from "./native.js";

/** The oxc packages hold a build without threads beside each native one, so the two cannot differ in version. */
export async function loadEngines(): Promise<typeof Engines> {
  const [parse, transformSync] = await Promise.all([
    loadAddon<typeof Engines.parseSync>(new URL("oxc-parser/wasm.wasm", import.meta.url), "parseSync"),
    loadAddon<typeof Engines.transformSync>(new URL("oxc-transform/wasm.wasm", import.meta.url), "transformSync"),
    startCss(),
  ]);
  return {
    browserslistToTargets,
    Features,
    parseSync: (filename, code, options) => wrap(parse(filename, code, options)),
    transformCss: transformCss as unknown as typeof Engines.transformCss,
    transformSync,
    visitorKeys,
  };
}
