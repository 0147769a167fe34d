import { dirname, resolve } from "node:path";
import type { PostcssConfig } from "../adapter/styles/postcss-config.js";
import type { LoaderContext } from "./context.js";

type PostcssOptions = { config?: boolean | string } & (object | ((api: unknown) => object));
type Use = { loader?: string; path?: string; options?: { postcssOptions?: PostcssOptions } | string };

/**
 * Keeps the postcss-loader of the project's CSS rule from applying a config to styles that have been through it.
 * The plugins in its own options still run. Each module has its own list of loaders, so no other is affected.
 */
export function skipInPostcssLoader({ loaders, loaderIndex, _module }: LoaderContext, { file }: PostcssConfig): void {
  const isSame = (named: string): boolean => [file, dirname(file!)].includes(resolve(named));
  const running: Use[] = loaders;
  running.slice(0, loaderIndex).forEach((later, index) => {
    if (!/[\\/]postcss-loader[\\/]/.test(later.path!)) return;
    const options = typeof later.options === "object" ? later.options : {};
    const given = options?.postcssOptions ?? {};
    if (typeof given.config === "string" && !isSame(given.config)) return;
    const copy = typeof given === "function" ? (api: unknown) => given(api) : { ...given };
    later.options = { ...options, postcssOptions: Object.assign(copy, { config: false }) };
    // That is where thread-loader looks. webpack looks in the module, whose entries all of a rule's modules share.
    const declared: Use[] | undefined = _module?.loaders;
    if (declared?.[index]) declared[index] = { ...declared[index], options: later.options };
  });
}
