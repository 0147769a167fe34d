// Test runners with a simulated DOM follow the `browser` condition too. They run in Node, where nothing can be fetched
// and the optional packages may be missing.
import type * as Engines from "./native.js";

const isNode = globalThis.process?.versions?.node !== undefined;

/** In a variable, so that no bundler follows it. */
const NATIVE = "./native.js";

const engines: typeof Engines = isNode
  ? await import(/* webpackIgnore: true */ /* @vite-ignore */ NATIVE)
  : await (await import("./wasm.js")).loadEngines();

export const { browserslistToTargets, Features, parseSync, transformCss, transformSync, visitorKeys } = engines;
