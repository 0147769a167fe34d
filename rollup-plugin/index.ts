import type { OutputChunk, Plugin, PluginContext, RenderedChunk, SourceDescription } from "rollup";
import { compileFileAsync } from "../adapter/compile.js";
import { bytesBehind, decodeText, isComponentFile, readBytes } from "../adapter/files.js";
import { acceptUpdates } from "../adapter/hot.js";
import { publicPathOf } from "../adapter/pages/assets.js";
import { findDuplicateRoutes } from "../adapter/pages/duplicates.js";
import { isPageList, PAGE_LIST } from "../adapter/pages/find.js";
import { assetsFileOf, splitOptions, type BundlerOptions } from "../adapter/pages/options.js";
import { report, type BuildError } from "../adapter/report.js";
import { findDuplicateTags } from "../adapter/tags.js";
import { resolveOptions, type CompileResult, type ResolvedOptions } from "../core/tooling.js";
import { createApi, type PrismApi } from "./api.js";
import { emitChunkStyles } from "./css/emit.js";
import { loadStylesheet } from "./css/stylesheet.js";
import { leftovers } from "./leftovers.js";
import { isStale, metaOf, trackInputs, type PrismMeta } from "./meta.js";
import { collectorsOfPages, linkPageStyles, listAssets, loadPageList } from "./pages.js";
import { resolveRuntime } from "./resolve.js";
import { createTool } from "./tool.js";
import { createViteSupport, STYLE_QUERY, styleOwner, viteStylesheetsOf } from "./vite.js";

export type { BundlerOptions as PrismOptions, PrismApi };

/** Vite's last argument to `load` and `transform`. */
type HookOptions = { ssr?: boolean; attributes?: unknown };

/** Compiles `.prism` files in Rollup and in Vite. */
function prism(userOptions?: BundlerOptions): Plugin<PrismApi> & { api: PrismApi } {
  const { compiler: given, build } = splitOptions(userOptions);
  const { api, facts } = createApi();
  const { vite, hooks: viteHooks } = createViteSupport();
  const optionsFor = (hook?: HookOptions): ResolvedOptions =>
    resolveOptions(given, { target: hook?.ssr ? "server" : "client", dev: vite.dev });

  return {
    name: "prism",
    api,
    ...viteHooks,

    options(input) {
      return vite.isActive ? null : { ...input, plugins: [input.plugins, leftovers(optionsFor())] };
    },

    resolveId: (specifier, importer) =>
      specifier === "prism-sfc/pages" ? PAGE_LIST : resolveRuntime(specifier, importer),

    async load(id, hook?: HookOptions) {
      if (isPageList(id)) {
        const watch = vite.watcher(this, id);
        const search = {
          ...createTool(this, watch),
          root: vite.root ?? ".",
          watchFolder: (path: string) => vite.watchFolder(this, path, id),
          warn: warnWith(this),
        };
        return {
          code: await loadPageList(build, optionsFor(hook), search, vite.isActive),
          map: { mappings: "" },
          moduleSideEffects: true,
        };
      }
      const owner = styleOwner(id);
      const bytes = owner || isComponentFile(id) ? readBytes(owner ?? id) : undefined;
      if (!bytes) return null;
      if (!owner) {
        this.addWatchFile(id);
        return decodeText(bytes);
      }
      const watch = vite.watcher(this, owner);
      watch(owner);
      const { css } = await compileComponent(this, bytes, owner, optionsFor(hook), watch, () => {});
      return css ?? "";
    },

    async transform(text, id, hook?: HookOptions) {
      if (!isComponentFile(id) || isPageList(id)) return null;
      if (!vite.isActive) return transformForRollup(this, bytesBehind(text, id), id, optionsFor());
      const result = await compileComponent(this, bytesBehind(text, id), id, optionsFor(hook), vite.watcher(this, id));
      const { dev, target } = optionsFor(hook);
      const accepting = dev && target === "client" ? acceptUpdates(result, "import.meta.hot") : "";
      const code = result.code + accepting + (result.css ? `\nimport ${JSON.stringify(id + STYLE_QUERY)};` : "");
      return { code, map: result.map, moduleSideEffects: true, meta: { prism: { component: result.component } } };
    },

    shouldTransformCachedModule(module) {
      const meta = metaOf(module);
      if (!meta) return null;
      if (isStale(meta, optionsFor())) return true;
      report(meta.warnings ?? [], warnWith(this, module.id));
      return null;
    },

    buildEnd(error) {
      if (error) return;
      facts.components = [...this.getModuleIds()].sort().flatMap((file) => {
        const component = isComponentFile(file) && metaOf(this.getModuleInfo(file))?.component;
        return component ? { ...component, file } : [];
      });
      report([...findDuplicateTags(facts.components), ...findDuplicateRoutes(facts.components)], warnWith(this));
    },

    renderChunk: {
      // A minifier may rewrite the placeholders.
      order: "pre",
      handler(code, chunk, options, { chunks }) {
        const { dev, relativeBasePath } = optionsFor();
        const stylesheetOf = (each: RenderedChunk) => emitChunkStyles({ context: this, options, minify: !dev }, each);
        return linkPageStyles(this, code, chunk, chunks, stylesheetOf, relativeBasePath);
      },
    },

    generateBundle: {
      // Plugins that write HTML or a manifest must find the CSS in the bundle.
      order: "pre",
      handler(options, bundle) {
        const { dev, target, relativeBasePath } = optionsFor({ ssr: vite.buildsServer(this) });
        const output = { context: this, options, bundle, minify: !dev };
        const publicPath = /^(?:\/.|https?:)/.test(vite.base) ? vite.base : publicPathOf(relativeBasePath);
        const stylesheetsOf = (chunk: OutputChunk) =>
          vite.isActive ? viteStylesheetsOf(chunk) : (api.stylesheetOf(chunk) ?? []);
        const assets = () => listAssets(this, bundle, stylesheetsOf, publicPath, options.format !== "es");
        for (const chunk of Object.values(bundle)) {
          if (chunk.type !== "chunk") continue;
          facts.assets.set(chunk, assets);
          if (!vite.isActive) facts.chunks.set(chunk, { bundle, stylesheet: emitChunkStyles(output, chunk) });
        }
        const fileName = target === "client" && assetsFileOf(build, collectorsOfPages(this).size > 0);
        if (fileName) this.emitFile({ type: "asset", fileName, source: `${JSON.stringify(assets(), null, 2)}\n` });
      },
    },
  };
}

async function transformForRollup(
  context: PluginContext,
  source: string | Uint8Array,
  id: string,
  options: ResolvedOptions,
): Promise<SourceDescription> {
  const { inputs, watch } = trackInputs(context);
  const result: CompileResult & { assets?: string[] } = await compileComponent(context, source, id, options, watch);
  const { code, map, css, component, assets, diagnostics: warnings } = result;
  const stylesheet = css && (await loadStylesheet(id, css, createTool(context, watch), options.dev));
  const meta: PrismMeta = { component, stylesheet, assets, warnings, inputs, madeWith: JSON.stringify(options) };
  // A browser module defines its tag, whatever its package's `sideEffects` says.
  return { code, map, moduleSideEffects: true, meta: { prism: meta } };
}

async function compileComponent(
  context: PluginContext,
  source: string | Uint8Array,
  filename: string,
  options: ResolvedOptions,
  watch: (path: string) => void,
  warn = warnWith(context),
): Promise<CompileResult> {
  const result = await compileFileAsync({ source, filename, options, sourceMap: true }, createTool(context, watch));
  report(result.diagnostics, warn);
  return result;
}

function warnWith(context: PluginContext, id?: string): (warning: BuildError) => void {
  return ({ message, diagnostics }) => context.warn({ message, id, pluginCode: diagnostics[0].code });
}

// `require()` gives the function, and `.default` of it too.
prism.default = prism;

export { prism as default, prism as "module.exports" };
