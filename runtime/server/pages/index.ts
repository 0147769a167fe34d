export { assetTags, type Assets, type Links } from "./assets.js";
export { ROUTED, documentParts, metaTags, renderPage, renderShell } from "./document.js";
export type { DocumentOptions, DocumentParts, PageContext } from "./document.js";
export { ENDPOINT, LAYOUT, PAGE, endpointOf, layoutOf, pageOf } from "./page.js";
export type { Load, ServerEndpoint, ServerLayout, ServerPage } from "./page.js";
export { matchRoute, type Match, type Params, type Route } from "./routes.js";
export { DEFAULT_SHELL, parseShell, type Shell } from "./shell.js";
export { loaderFor, unloaded } from "./load.js";
