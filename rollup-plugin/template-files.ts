import { openAsBlob, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { PluginContext } from "rollup";
import { splitUrl } from "../adapter/urls.js";
import { metaOf } from "./meta.js";

/** Once each, though several templates may link to one. */
export function emitTemplateFiles(context: PluginContext): void {
  const lists = [...context.getModuleIds()].map((id) => metaOf(context.getModuleInfo(id))?.files);
  for (const [fileName, file] of Object.entries<string>(Object.assign({}, ...lists)).sort())
    context.emitFile({ type: "asset", fileName, source: readFileSync(file) });
}

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** Has Vite's development server give the files at the addresses that they will have in a build. */
export function serveTemplateFiles(files: Map<string, string>): Middleware {
  return async (request, response, next) => {
    const [, base, name] = /^(.*\/)(assets\/[^/]+)$/.exec(splitUrl(request.url ?? "").path) ?? [];
    const file = files.get(name);
    if (!file) return next();
    const { createFileHandler, toNodeListener } = await import("../server/index.js");
    const handler = createFileHandler({ files: [{ name }], base: encodeURI(base), open: () => openAsBlob(file) });
    await toNodeListener(handler)(request, response);
  };
}
