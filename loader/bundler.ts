// Where webpack's releases and Rspack differ.

import { BuildError } from "../adapter/report.js";
import { requireVersion } from "../adapter/versions.js";
import type { Compilation, LoaderContext, Module } from "./context.js";

export const isRspack = (loader: LoaderContext): boolean => !!loader._compiler?.webpack?.rspackVersion;

/** A thread of thread-loader's is told no version, so there it is left to the guard. */
export function requireSupportedBundler(loader: LoaderContext): void {
  if (!loader._module) return;
  const { version, rspackVersion } = loader._compiler?.webpack ?? {};
  requireVersion(rspackVersion ? "Rspack" : "webpack", rspackVersion ?? version);
}

/** The path in a resource or a request, which may end in a query. Rspack has an escape of its own. */
export const pathOf = (resource = ""): string =>
  resource.replace(/(?<![\0\u200b])\?.*/s, "").replace(/[\0\u200b](?=[#?!])/g, "");

/** Has a module kept for its side effects. Rspack allows that only while it is being loaded. */
export function keepModule(module: Module | undefined): void {
  if (module) module.factoryMeta = { ...module.factoryMeta, sideEffectFree: false };
}

const watched = new WeakSet<object>();
const unguarded = new WeakSet<Compilation>();

/**
 * Rspack runs only the hooks that it knows to be tapped, and looks again only after it has run one. Executing a module
 * is the one that a loader can bring about. Should that ever not do, the build fails and does not go unchecked.
 */
export async function announceHooks(loader: LoaderContext): Promise<void> {
  const { _compilation: compilation, _compiler: compiler } = loader;
  unguarded.add(compilation);
  compilation.hooks.finishModules.tap({ name: "prism-sfc", stage: -3 }, () => void unguarded.delete(compilation));
  if (!watched.has(compiler!)) {
    watched.add(compiler!);
    compiler!.hooks.done.tap({ name: "prism-sfc", stage: -Infinity }, ({ compilation: done }) => {
      const message =
        "This release of Rspack did not let prism-sfc check the build or list its assets. Use Rspack 1.7 or 2.";
      if (unguarded.has(done)) done.errors.push(new BuildError(message));
    });
  }
  await loader.importModule("data:text/javascript,export{}");
}
