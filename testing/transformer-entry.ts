import { createRequire } from "node:module";
import type { PrismOptions } from "../core/index.js";
import type * as Transformer from "./transformer.js";

/** The transformer, for `require`. Under Yarn's Plug'n'Play only `import()` can load an ES module, and jest awaits it. */
export function createTransformer(options?: PrismOptions) {
  const create = (module: typeof Transformer) => module.createTransformer(options);
  return process.versions.pnp
    ? import(new URL("transformer.js", import.meta.url).href).then(create)
    : create(createRequire(import.meta.url)("./transformer.js"));
}

export default { createTransformer };
