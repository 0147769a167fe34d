import { normalize, sep } from "node:path";
import type { PluginContext, SourceDescription } from "rollup";
import type { Job } from "../adapter/compile.js";
import { acceptUpdates } from "../adapter/hot.js";
import { publicPathOf } from "../adapter/pages/assets.js";
import { report, type BuildError } from "../adapter/report.js";
import { compileInApp, UNSEALED, type Sealing } from "../adapter/sealed/app.js";
import type { StyleHabits } from "../adapter/styles/tool.js";
import { createLinker } from "../adapter/template-files.js";
import type { CompileResult } from "../core/tooling.js";
import { loadStylesheet } from "./css/stylesheet.js";
import { STYLES_KEEPER } from "./empty-chunks.js";
import { settingsOf, trackInputs, type PrismMeta } from "./meta.js";
import { createTool } from "./tool.js";
import { STYLE_QUERY, type ViteSupport } from "./vite.js";

type Source = Pick<Job, "source" | "filename" | "options"> & { sealing: Sealing };

export async function transformForRollup(context: PluginContext, file: Source): Promise<SourceDescription> {
  const { filename, options } = file;
  const { inputs, watch } = trackInputs(context);
  const { linkFile, files } = createLinker(publicPathOf(options.relativeBasePath), watch);
  const result = await compileComponent(context, { ...file, linkFile }, watch);
  const { code, map, css, component, assets, publicSource, diagnostics: warnings } = result;
  const stylesheet = css && (await loadStylesheet(filename, css, createTool(context, watch), options.dev));
  const madeWith = settingsOf(filename, options, file.sealing);
  const late = result.lateComponents?.map(({ file }) => file);
  const meta: PrismMeta = { late, component, stylesheet, assets, files, publicSource, warnings, inputs, madeWith };
  const mayBeDropped = stylesheet && file.sealing.verdicts[filename];
  const keeper = mayBeDropped ? `\nimport ${JSON.stringify(filename + STYLES_KEEPER)};` : "";
  // A browser module defines its tag, whatever its package's `sideEffects` says.
  return { code: code + keeper, map, moduleSideEffects: true, meta: { prism: meta } };
}

export async function transformForVite(
  context: PluginContext,
  file: Source,
  vite: ViteSupport,
): Promise<SourceDescription> {
  const { filename, options } = file;
  const watch = vite.watcher(context, filename);
  const { linkFile, files } = createLinker(vite.publicPath(options.relativeBasePath), watch);
  const result = await compileComponent(context, { ...file, linkFile, styles: vite.styles.habits }, watch);
  const { map, css, component, publicSource } = result;
  for (const [name, path] of Object.entries(files)) vite.templateFiles.set(name, path);
  vite.hasSeenServerCode ||= !!component?.hasServerCode;
  const isHot = options.dev && options.target === "client";
  const accepting = isHot ? acceptUpdates(result, "import.meta.hot") : "";
  const late = result.lateComponents?.map(({ file }) => file);
  const styled = result.lateComponents?.flatMap(({ file, hasStyles }) => (hasStyles ? file.replaceAll(sep, "/") : []));
  const imports = [...(styled ?? []), ...(css ? [filename] : [])].map(
    (file) => `\nimport ${JSON.stringify(file + STYLE_QUERY)};`,
  );
  const code = result.code + accepting + imports.join("");
  return { code, map, moduleSideEffects: true, meta: { prism: { late, component, files, publicSource } } };
}

export async function compileComponent(
  context: PluginContext,
  { sealing = UNSEALED, styles, ...job }: Omit<Job, "sourceMap"> & { sealing?: Sealing; styles?: StyleHabits },
  watch: (path: string) => void,
  warn = warnWith(context),
): Promise<CompileResult> {
  const result = await compileInApp({ ...job, filename: normalize(job.filename), sourceMap: true }, sealing, {
    ...createTool(context, watch),
    styles,
  });
  report(result.diagnostics, warn);
  return result;
}

export function warnWith(context: PluginContext, id?: string): (warning: BuildError) => void {
  return ({ message, diagnostics }) => context.warn({ message, id, pluginCode: diagnostics[0].code });
}
