import { fileURLToPath } from "node:url";
import { compileTypeScript } from "../adapter/typescript.js";
import { finish } from "./compile.js";
import type { Compilation, LoaderContext, Module } from "./context.js";

export default function typeScriptLoader(this: LoaderContext, source: string): void {
  finish(
    this,
    Promise.resolve().then(() => compileTypeScript(source, this.resourcePath)),
  );
}

/** With no rule for it, webpack only blanks a file's types, and so refuses an enum or a parameter property. */
const isRefused = ({ resource = "", loaders, error }: Module): boolean =>
  /\.m?ts$/.test(resource) && loaders?.length === 0 && !!error;

/**
 * Builds the TypeScript that webpack has refused again, with this loader. It waits for the failure, as a loader has
 * no hook that is sure to come before the first such file.
 */
export async function compileRefusedTypeScript(compilation: Compilation): Promise<void> {
  const refused = [...compilation.modules].filter(isRefused);
  for (const module of refused) {
    module.loaders!.push({ loader: fileURLToPath(import.meta.url), type: "module" });
    await new Promise<void>((resolve, reject) =>
      compilation.rebuildModule(module, (error) => (error ? reject(error) : resolve())),
    );
  }
  // Their imports were unknown until now.
  if (refused.length > 0) await compileRefusedTypeScript(compilation);
}
