// `prism-sfc/server`. It uses only web APIs, so it runs wherever `Request` and `Response` exist.

export type { ComponentExport } from "./http/classes.js";
export { createFileHandler, type FileHandlerOptions, type PublicFile } from "./http/files.js";
export { createHandler, type HandlerOptions, type RequestContext, type Visit } from "./http/handler.js";
export type { LoadDetails } from "./http/load-details.js";
export { toNodeListener } from "./http/node.js";
export type { ErrorListener, Handler } from "./http/responses.js";
export type { Assets, PageContext as RenderContext } from "../runtime/server/pages/index.js";
export { createRenderService, type RenderServiceOptions } from "./service/service.js";
export type { Deferred } from "../runtime/server/stream/page.js";
