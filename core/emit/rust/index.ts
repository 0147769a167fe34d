import { hasErrors } from "../../analysis.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { Crate } from "./crate.js";
import { declareSignatures } from "./expressions/user-functions.js";
import type { RustOptions } from "./options.js";
import { printCrate } from "./print.js";
import { writeApi } from "./render/api.js";
import { Renderers } from "./render/renderers.js";

export { NOTICE } from "./print.js";
export type { RustOptions };

export interface RustResult {
  /** By path from the folder of `mod.rs`. Empty where there is an error. */
  files: Record<string, string>;
  diagnostics: Diagnostic[];
  /** Every file that was read. */
  dependencies: string[];
}

/**
 * Compiles a project's `.prism` files to one Rust module, whose HTML is byte for byte that of the JavaScript target.
 * It does not throw for a mistake in the files: each is a diagnostic.
 */
export function compileRust(files: string[], options: RustOptions): RustResult {
  // A field whose type needs a checker is left out of its struct, unless the project cannot do without such fields.
  const result = compileCrate(files, new Crate(options, false));
  const lacksTypes = result.diagnostics.some(({ code }) => /^rust-(?:unsupported|needs)-type$/.test(code));
  return lacksTypes && options.host.checkType ? compileCrate(files, new Crate(options, true)) : result;
}

function compileCrate(files: string[], crate: Crate): RustResult {
  // Files nearer the top come first, and so get the shorter module names.
  const depth = (file: string): number => file.split(/[\\/]/).length;
  crate.add(files.toSorted((left, right) => depth(left) - depth(right) || (left < right ? -1 : 1)));
  if (!hasErrors(crate.diagnostics)) {
    const renderers = new Renderers(crate);
    // Components' own data types are named before any that a function's signature leads to.
    for (const analysis of crate.analyses) crate.dataTypeOf(analysis);
    for (const analysis of crate.analyses) {
      crate.useItemsOf(crate.scopeOf(analysis).module);
      crate.attemptIn(analysis, () => writeApi(analysis, crate, renderers));
    }
    renderers.finish();
    for (const { source } of crate.modules.all) if (source) declareSignatures(source, crate);
  }
  const { diagnostics, dependencies } = crate;
  return { files: hasErrors(diagnostics) ? {} : printCrate(crate), diagnostics, dependencies };
}
