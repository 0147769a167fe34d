import { findPages, type PageSearch } from "../adapter/pages/find.js";
import { printPageList } from "../adapter/pages/list.js";
import type { PageOptions } from "../adapter/pages/options.js";
import type { Sealing } from "../adapter/sealed/app.js";
import type { ResolvedOptions } from "../core/tooling.js";
import { createTool } from "./compile.js";
import type { LoaderContext } from "./context.js";
import { requestFor } from "./requests.js";

export const createSearch = (loader: LoaderContext): PageSearch => ({
  ...createTool(loader),
  root: loader.rootContext,
  watchFolder: (path) => loader.addContextDependency(path),
  warn: (warning) => loader.emitWarning(warning),
});

/** The code of "prism-sfc/pages". webpack loads a chunk's CSS by itself. */
export async function loadPageList(
  loader: LoaderContext,
  build: PageOptions,
  options: ResolvedOptions,
  { verdicts }: Sealing,
): Promise<{ code: string; hasServerCode: boolean }> {
  const found = await findPages(build, options, createSearch(loader), verdicts);
  const code = printPageList(found, options, {
    root: loader.rootContext,
    specifier: (file) => requestFor(loader, file),
    importLazily: (specifier, { tag }) => `import(/* webpackChunkName: ${JSON.stringify(tag)} */ ${specifier})`,
  });
  return { code, hasServerCode: found.hasServerCode };
}
