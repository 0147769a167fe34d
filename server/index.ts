// `prism-sfc/server`. It uses only web APIs, so it runs wherever `Request` and `Response` exist.

export type { ComponentExport } from "./http/classes.js";
export { createFileHandler, type FileHandlerOptions, type PublicFile } from "./http/files.js";
export { toNodeListener } from "./http/node.js";
export type { ErrorListener, Handler } from "./http/responses.js";
export { createHandler } from "./pipeline/handler.js";
export type { HandlerOptions, LoadDetails, RequestContext, Visit } from "./pipeline/options.js";
export type { Assets, PageContext as RenderContext } from "../runtime/server/pages/index.js";
export { createRenderService, type RenderServiceOptions } from "./service/service.js";
export type { Deferred } from "../runtime/server/stream/page.js";
