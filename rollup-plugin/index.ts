import type { Plugin } from "rollup";
import type { BundlerOptions } from "../adapter/pages/options.js";
import type { PrismApi } from "./api.js";
import { createPlugin } from "./plugin.js";

export type { BundlerOptions as PrismOptions, PrismApi };

/** Compiles `.prism` files in Rollup and in Vite. */
function prism(options?: BundlerOptions): Plugin<PrismApi> & { api: PrismApi } {
  return createPlugin(options).plugin;
}

// `require()` gives the function, and `.default` of it too.
prism.default = prism;

export { prism as default, prism as "module.exports" };
