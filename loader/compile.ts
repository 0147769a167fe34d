import { dirname, isAbsolute } from "node:path";
import { isFile } from "../adapter/files.js";
import type { AsyncTool } from "../adapter/host.js";
import { compileInApp, UNSEALED } from "../adapter/sealed/app.js";
import type { CompileResult, LinkFile, ResolvedOptions } from "../core/tooling.js";
import { pathOf } from "./bundler.js";
import type { LoaderContext } from "./context.js";
import { skipInPostcssLoader } from "./styles-once.js";

export function compileResource(
  loader: LoaderContext,
  source: Uint8Array,
  options: ResolvedOptions,
  linkFile?: LinkFile,
  sealing = UNSEALED,
): Promise<CompileResult> {
  const job = { source, options, linkFile, filename: loader.resourcePath, sourceMap: loader.sourceMap ?? false };
  return compileInApp(job, sealing, createTool(loader));
}

export function createTool(loader: LoaderContext): AsyncTool {
  const resolvers = {
    value: loader.getResolve({ dependencyType: "esm" }),
    type: loader.getResolve({ dependencyType: "esm", extensions: [".ts", ".tsx", ".d.ts", "..."] }),
  };
  return {
    resolve: (specifier, importer, kind) => resolvers[kind](dirname(importer), specifier).then(toPath, () => undefined),
    watch(path) {
      if (isFile(path)) loader.addDependency(path);
      else if (isAbsolute(path)) loader.addMissingDependency(path);
    },
    styles: {
      sharesImports: true,
      watchFolder: (path) => loader.addContextDependency(path),
      onPostcss: (config) => skipInPostcssLoader(loader, config),
    },
  };
}

/** The resolver gives a request: a path with its special characters escaped, then any query and fragment. */
function toPath(request: string | false): string | undefined {
  return request ? pathOf(request.replace(/(?<![\0\u200b])#.*/s, "")) : undefined;
}

/** Ends an asynchronous loader. A returned promise cannot carry a source map. */
export function finish(loader: LoaderContext, output: Promise<{ code: string; map?: object }>): void {
  const callback = loader.async();
  output.then(({ code, map }) => callback(null, code, map), callback);
}
