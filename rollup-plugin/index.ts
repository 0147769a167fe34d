import type { BundlerOptions } from "../adapter/pages/options.js";
import { createPlugin } from "./plugin.js";
import type { BundlerPlugin, PrismApi } from "./public-types.js";

export type { BundlerOptions as PrismOptions, PrismApi };

/** Compiles `.prism` files in Rollup and in Vite. */
function prism(options?: BundlerOptions): BundlerPlugin & { api: PrismApi } {
  return createPlugin(options).plugin;
}

// `require()` gives the function, and `.default` of it too.
prism.default = prism;

export { prism as default, prism as "module.exports" };
