import { join } from "node:path";
import { findBrowsers } from "../../adapter/browsers.js";
import { readBytes } from "../../adapter/files.js";
import { createHost } from "../../adapter/host.js";
import { BuildError, report } from "../../adapter/report.js";
import { loadRustEmitter } from "../../core/tooling.js";
import { resolveInNode } from "../../rollup-plugin/resolve.js";
import type { DocumentOptions } from "../../runtime/server/pages/document.js";
import { shown } from "../errors.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import { warn } from "../terminal.js";
import type { Files } from "./output.js";
import type { Sources } from "./sources.js";

/** `mod.rs` and the modules below it, for serverOutputPath. */
export async function rustModules(
  settings: Settings,
  { components }: Sources,
  { shell, assets }: DocumentOptions,
): Promise<Files> {
  const { compileRust, NOTICE } = await loadRustEmitter();
  const { projectPath: root, serverOutputPath } = settings;
  const watch = (): void => {};
  const host = createHost({ resolve: resolveInNode, watch });
  const styles = { minify: true, browserslist: findBrowsers(join(root, "index.prism"), false, watch) };
  const { files, diagnostics } = compileRust(components, {
    ...compilerOptions(settings),
    ...styles,
    host,
    root,
    shell,
    assets,
  });
  report(diagnostics, ({ message }) => warn(message));
  // The output goes among a crate's sources, where names such as mod.rs may well be the user's own.
  for (const path of Object.keys(files).map((name) => join(serverOutputPath, name))) {
    if (readBytes(path)?.includes(NOTICE) === false) {
      throw new BuildError(
        `The Rust output would overwrite ${shown(path)}, which it did not write. Give it a folder of its own as serverOutputPath.`,
      );
    }
  }
  return new Map(Object.entries(files));
}
