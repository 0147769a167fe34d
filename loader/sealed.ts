// Any file of a sealed app may change any component's code.

import { isAbsolute } from "node:path";
import { isFile } from "../adapter/files.js";
import type { PageSearch } from "../adapter/pages/find.js";
import type { PageOptions } from "../adapter/pages/options.js";
import type { Sealing } from "../adapter/sealed/app.js";
import { Sealer } from "../adapter/sealed/memory.js";
import type { ResolvedOptions } from "../core/tooling.js";
import { isRspack } from "./bundler.js";
import type { Compilation, LoaderContext, Module } from "./context.js";
import { createSearch } from "./pages.js";

type Reseal = (compilation: Compilation) => Promise<Sealing>;

/** What one compiler knows, as each has its own resolver. */
class Memory {
  readonly sealer = new Sealer();
  /** By options. Only the latest is kept, as it holds on to its compilation. */
  readonly reseals = new Map<string, Reseal>();
  /** The modules that depend on their verdict alone, each with what it was. */
  readonly followed = new WeakMap<Module, { key: string; file: string; stamp: string }>();
  isListening = false;

  async isOutdated(module: Module, compilation: Compilation): Promise<true | undefined> {
    const known = this.followed.get(module);
    if (!known) return undefined;
    // The loader reports any error.
    const sealing = await this.reseals.get(known.key)!(compilation).catch(() => undefined);
    return !sealing || stampOf(known.file, sealing) !== known.stamp || undefined;
  }
}

const memories = new WeakMap<object, Memory>();

const stampOf = (file: string, { verdicts, named }: Sealing): string =>
  JSON.stringify([verdicts[file], named.includes(file)]);

export async function sealFor(loader: LoaderContext, build: PageOptions, options: ResolvedOptions): Promise<Sealing> {
  const { _module: module, _compilation: compilation, resourcePath: file } = loader;
  // A thread of thread-loader's cannot tell compilers apart.
  const owner = module ? compilation.compiler : memories;
  if (!memories.has(owner)) memories.set(owner, new Memory());
  const memory = memories.get(owner)!;
  const search = createSearch(loader);

  if (build.sealed && module && staysInMemory(loader)) {
    const key = JSON.stringify([build, options]);
    const reseal: Reseal = (current) => memory.sealer.seal(build, options, forWhole(current, search), current);
    const sealing = await reseal(compilation);
    memory.followed.delete(module);
    if (sealing.verdicts[file]) {
      memory.reseals.set(key, reseal);
      memory.followed.set(module, { key, file, stamp: stampOf(file, sealing) });
      listen(compilation.compiler, memory);
      return sealing;
    }
  }
  return memory.sealer.seal(build, options, search, module ? compilation : loader);
}

/** Otherwise a later build may take the module from a cache before any code of ours has run. So it depends on every file. */
function staysInMemory(loader: LoaderContext): boolean {
  const { compiler } = loader._compilation;
  return (
    !isRspack(loader) && !compiler.isChild() && !!compiler.options.cache && compiler.options.cache.type === "memory"
  );
}

/** Has files watched for the build, and for no module in it. */
const forWhole = (compilation: Compilation, search: PageSearch): PageSearch => ({
  ...search,
  watch(path) {
    if (isAbsolute(path)) compilation[isFile(path) ? "fileDependencies" : "missingDependencies"].add(path);
  },
  watchFolder: (path) => compilation.contextDependencies.add(path),
});

function listen(compiler: Compilation["compiler"], memory: Memory): void {
  if (memory.isListening) return;
  memory.isListening = true;
  compiler.hooks.thisCompilation.tap("prism-sfc", (compilation) => {
    const { needBuild } = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    needBuild.tapPromise("prism-sfc", (module) => memory.isOutdated(module, compilation));
  });
}
