import { findPages, type PageSearch } from "../adapter/pages/find.js";
import { printPageList } from "../adapter/pages/list.js";
import type { PageOptions } from "../adapter/pages/options.js";
import type { Sealing } from "../adapter/sealed/app.js";
import { Sealer } from "../adapter/sealed/memory.js";
import type { ResolvedOptions } from "../core/tooling.js";
import { createTool } from "./compile.js";
import type { LoaderContext } from "./context.js";
import { requestFor } from "./requests.js";

const createSearch = (loader: LoaderContext): PageSearch => ({
  ...createTool(loader),
  root: loader.rootContext,
  watchFolder: (path) => loader.addContextDependency(path),
  warn: (warning) => loader.emitWarning(warning),
});

/** One for each compiler, as each has its own resolver. A thread of thread-loader's cannot tell them apart. */
const sealers = new WeakMap<object, Sealer>();

/** Any file of the app may change this module's code, so it depends on them all, in watch mode and in the caches. */
export function sealFor(loader: LoaderContext, build: PageOptions, options: ResolvedOptions): Promise<Sealing> {
  const owner = loader._module ? loader._compilation.compiler : sealers;
  if (!sealers.has(owner)) sealers.set(owner, new Sealer());
  return sealers.get(owner)!.seal(build, options, createSearch(loader), loader._module ? loader._compilation : loader);
}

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
