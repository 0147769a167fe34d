export * from "@testing-library/dom";
export { hydrate, type Hydrated, type HydrateOptions } from "./hydrate.js";
export type { Mounted } from "./mount.js";
export { runAction, visit, type ActionOptions, type Visited, type VisitOptions } from "./pages.js";
export { printMarkup } from "./print.js";
export { compactFormatter, indentedFormatter, type Formatter } from "./print-formatters.js";
export { cleanup } from "./registry.js";
export { render, type RenderOptions } from "./render.js";
