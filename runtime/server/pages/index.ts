export { assetTags, type Assets, type Links } from "./assets.js";
export { ROUTED, documentParts, metaTags, renderLayouts, renderPage, renderShell } from "./document.js";
export type { DocumentOptions, DocumentParts, PageContext } from "./document.js";
export { ENDPOINT, LAYOUT, PAGE, endpointOf, layoutOf, layoutsOf, pageOf } from "./page.js";
export type { Action, Load, ServerEndpoint, ServerLayout, ServerModule, ServerPage } from "./page.js";
export { matchRoute, type Match, type Params, type Route } from "./routes.js";
export { DEFAULT_SHELL, parseShell, type Shell } from "./shell.js";
export { actionsOf, loaderFor, unloaded } from "./load.js";
