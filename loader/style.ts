import { report } from "../adapter/report.js";
import { resolveOptions, type ResolvedOptions } from "../core/tooling.js";
import { keepModule } from "./bundler.js";
import { compileResource, finish } from "./compile.js";
import type { LoaderContext } from "./context.js";
import { fromQuery } from "./requests.js";

export const raw = true;

/**
 * Gives a component's CSS. It compiles the file again, because the component's own module may have come from the
 * persistent cache or from another process.
 */
export default function styleLoader(this: LoaderContext, source: Uint8Array): void {
  keepModule(this._module);
  const options = resolveOptions(fromQuery<ResolvedOptions>(this) ?? {});
  const output = compileResource(this, source, options).then(({ css, diagnostics }) => {
    report(diagnostics, () => {});
    return css ?? { code: "" };
  });
  finish(this, output);
}
