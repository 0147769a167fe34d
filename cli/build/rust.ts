import { join } from "node:path";
import { findBrowsers } from "../../adapter/browsers.js";
import { createHost } from "../../adapter/host.js";
import { publicPathOf } from "../../adapter/pages/assets.js";
import { notInRust } from "../../adapter/problems.js";
import { inFile, report } from "../../adapter/report.js";
import { createLinker } from "../../adapter/template-files.js";
import { loadRustEmitter } from "../../core/tooling.js";
import { resolveInNode } from "../../rollup-plugin/resolve.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import { warn } from "../terminal.js";
import type { App } from "./backend.js";
import type { Files } from "./output.js";

/** `mod.rs` and the modules below it, for serverOutputPath. */
export async function rustModules(settings: Settings, { sources, defaults, sealing }: App): Promise<Files> {
  const [{ components, serverFiles }, { shell, assets }] = [sources, defaults];
  const { compileRust } = await loadRustEmitter();
  const { projectPath: root } = settings;
  const watch = (): void => {};
  const host = createHost({ resolve: resolveInNode, watch });
  const styles = { minify: true, browserslist: findBrowsers(join(root, "index.prism"), false, watch) };
  const { files, diagnostics } = compileRust(components, {
    ...compilerOptions(settings),
    ...styles,
    host,
    verdicts: sealing.verdicts,
    // The browser's build writes the files.
    linkFile: createLinker(publicPathOf(settings.relativeBasePath), watch).linkFile,
    root,
    shell,
    assets,
  });
  const untranslated = serverFiles.map((file) => inFile(file, notInRust()));
  report([...diagnostics, ...untranslated], ({ message }) => warn(message));
  return new Map(Object.entries(files));
}
