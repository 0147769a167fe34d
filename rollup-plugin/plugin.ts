import { normalize } from "node:path";
import MagicString from "magic-string";
import type { NormalizedOutputOptions, OutputBundle, OutputChunk, Plugin, PluginContext, RenderedChunk } from "rollup";
import { bytesBehind, decodeText, isComponentFile, readBytes } from "../adapter/files.js";
import type { Assets } from "../adapter/pages/assets.js";
import { findDuplicateRoutes } from "../adapter/pages/duplicates.js";
import { findPages, isPageList, PAGE_LIST } from "../adapter/pages/find.js";
import { assetsFileOf, splitOptions, type BundlerOptions, type PageOptions } from "../adapter/pages/options.js";
import { report } from "../adapter/report.js";
import { claimOf, type Sealing } from "../adapter/sealed/app.js";
import { findUndefinedTags } from "../adapter/sealed/assets.js";
import { findDuplicateTags } from "../adapter/tags.js";
import { requireVersion } from "../adapter/versions.js";
import { resolveOptions, type ResolvedOptions } from "../core/tooling.js";
import { createApi, type PrismApi } from "./api.js";
import { compileComponent, transformForRollup, transformForVite, warnWith } from "./component.js";
import { emitChunkStyles } from "./css/emit.js";
import { dropEmptyImports, STYLES_KEEPER } from "./empty-chunks.js";
import { environment } from "./environment.js";
import { leftovers } from "./leftovers.js";
import { isStale, metaOf, settingsOf } from "./meta.js";
import { collectorsOfPages, linkPageStyles, listAssets, printPages } from "./pages.js";
import { hideServerSource } from "./public-maps.js";
import { resolveRuntime } from "./resolve.js";
import { createSealing } from "./sealed.js";
import { serverCodeInAssets, serverCodeInBuild, serverCodeInModule } from "./server-only.js";
import { emitTemplateFiles } from "./template-files.js";
import { createTool } from "./tool.js";
import { createViteSupport, endOfSave, styleOwner, viteSharedStylesheets, viteStylesheetsOf } from "./vite.js";

type PrismPlugin = Plugin<PrismApi> & { api: PrismApi };

/** Vite's last argument to `load` and `transform`. */
type HookOptions = { ssr?: boolean; attributes?: unknown };

const toJson = (assets: Assets): string => `${JSON.stringify(assets, null, 2)}\n`;

/**
 * The plugin, and what the command needs to know of its latest build besides its API.
 * @param changing Gives the options that may change while a development server runs.
 */
export function createPlugin(
  userOptions?: BundlerOptions,
  changing?: () => PageOptions,
): { plugin: PrismPlugin; sealing(): Sealing } {
  const { compiler: given, build } = splitOptions(userOptions);
  const { api, facts } = createApi();
  const { vite, hooks: viteHooks } = createViteSupport();
  const optionsFor = (hook?: HookOptions): ResolvedOptions =>
    resolveOptions(given, { target: hook?.ssr ? "server" : "client", dev: vite.dev });
  const sealed = createSealing(() => ({ ...build, ...changing?.() }), vite, optionsFor);
  let listHasServerCode = false;
  /** Whether the project has server code, and so means what it says by a server-only module. */
  const isStrict = (): boolean =>
    listHasServerCode || vite.hasSeenServerCode || facts.components.some(({ hasServerCode }) => hasServerCode);

  const listNameIn = (context: PluginContext): string | false =>
    optionsFor({ ssr: vite.buildsServer(context) }).target === "client" &&
    assetsFileOf(build, collectorsOfPages(context).size > 0);

  function assetsIn(context: PluginContext, { format }: NormalizedOutputOptions, bundle: OutputBundle): Assets {
    const options = optionsFor({ ssr: vite.buildsServer(context) });
    const stylesheetsOf = (chunk: OutputChunk): string | string[] => {
      if (!vite.isActive) return api.stylesheetOf(chunk) ?? [];
      return vite.splitsCss ? viteStylesheetsOf(chunk) : viteSharedStylesheets(bundle);
    };
    const publicPath = vite.publicPath(options.relativeBasePath);
    return listAssets(context, bundle, stylesheetsOf, publicPath, format !== "es", facts.components, options);
  }

  /** Where Vite does not split CSS, it writes its one stylesheet after the first list is made. */
  const listAgain: Plugin = {
    name: "prism:assets",
    generateBundle: {
      order: "post",
      handler(options, bundle) {
        const list = bundle[listNameIn(this) || ""];
        if (list?.type === "asset") list.source = toJson(assetsIn(this, options, bundle));
      },
    },
  };

  const plugin: PrismPlugin = {
    name: "prism",
    api,
    ...viteHooks,

    options(input) {
      const added = vite.isActive ? !vite.splitsCss && listAgain : [leftovers(optionsFor()), environment(optionsFor())];
      return vite.isServing ? null : { ...input, plugins: [input.plugins, added] };
    },

    buildStart() {
      const { rollupVersion } = this.meta;
      // Vite does not give its own version, but the fifth was the first with Rollup 4.
      if (vite.isActive && /^[23]\./.test(rollupVersion)) requireVersion("Vite", undefined);
      requireVersion("Rollup", rollupVersion);
      return sealed.startBuild(this);
    },

    async watchChange(path, { event }) {
      vite.noteChange(path, event);
      if (!vite.isServing || !build.sealed) return;
      await endOfSave();
      await vite.recompile(await sealed.findOutdated(this));
    },

    // A sealed page may well have no code.
    onLog: (_level, { code }) => !build.sealed || code !== "EMPTY_BUNDLE",

    resolveId(specifier, importer) {
      if (specifier.endsWith(STYLES_KEEPER)) return { id: specifier, moduleSideEffects: "no-treeshake" };
      if (specifier === "prism-sfc/pages") return vite.idOf(PAGE_LIST);
      const resolved = resolveRuntime(specifier, importer);
      return resolved && { ...resolved, id: vite.idOf(resolved.id) };
    },

    async load(id, hook?: HookOptions) {
      if (id.endsWith(STYLES_KEEPER)) return "";
      if (isPageList(id)) {
        const watch = vite.watcher(this, id);
        const search = {
          ...createTool(this, watch),
          root: vite.root ?? ".",
          watchFolder: (path: string) => vite.watchFolder(this, path, id),
          warn: warnWith(this),
        };
        const found = await findPages(build, optionsFor(hook), search, (await sealed.sealing(this)).verdicts);
        listHasServerCode = found.hasServerCode;
        const code = printPages(this, found, optionsFor(hook), vite);
        return { code, map: { mappings: "" }, moduleSideEffects: true };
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
      const { css } = await compileComponent(
        this,
        { source: bytes, filename: owner, options: optionsFor(hook), styles: vite.styles.habits },
        watch,
        () => {},
      );
      return css ?? "";
    },

    async transform(text, id, hook?: HookOptions) {
      const options = optionsFor(hook);
      // A test may import both sides.
      if (vite.isServing && !process.env.VITEST && options.target === "client")
        report(await serverCodeInModule(vite.moduleGraph(this), id, isStrict()), warnWith(this));
      if (!isComponentFile(id) || isPageList(id)) return vite.styles.transform(text, id);
      const file = { source: bytesBehind(text, id), filename: id, options, sealing: await sealed.sealing(this) };
      return vite.isActive ? transformForVite(this, file, vite) : transformForRollup(this, file);
    },

    shouldTransformCachedModule(module) {
      const meta = metaOf(module);
      if (!meta) return null;
      if (isStale(meta, settingsOf(module.id, optionsFor(), sealed.latest()))) return true;
      report(meta.warnings ?? [], warnWith(this, module.id));
      return null;
    },

    buildEnd(error) {
      if (error) return;
      facts.components = [...this.getModuleIds()].sort().flatMap((file) => {
        const component = isComponentFile(file) && metaOf(this.getModuleInfo(file))?.component;
        return component ? claimOf(normalize(file), component, sealed.latest()) : [];
      });
      const isForBrowser = !vite.isServing && optionsFor({ ssr: vite.buildsServer(this) }).target === "client";
      const misplaced = isForBrowser ? serverCodeInBuild(this, isStrict()) : [];
      report(
        [...findDuplicateTags(facts.components), ...findDuplicateRoutes(facts.components), ...misplaced],
        warnWith(this),
      );
    },

    renderChunk: {
      // A minifier may rewrite the placeholders.
      order: "pre",
      handler(code, chunk, options, { chunks }) {
        const { dev, relativeBasePath } = optionsFor();
        const stylesheetOf = (each: RenderedChunk) => emitChunkStyles({ context: this, options, minify: !dev }, each);
        const text = new MagicString(code);
        linkPageStyles(this, text, chunk, chunks, stylesheetOf, relativeBasePath);
        if (build.sealed && options.format === "es") dropEmptyImports(text, chunk, chunks);
        return text.hasChanged()
          ? { code: text.toString(), map: text.generateMap({ hires: "boundary" }).toString() }
          : null;
      },
    },

    generateBundle: {
      // Plugins that write HTML or a manifest must find the CSS in the bundle.
      order: "pre",
      handler(options, bundle) {
        const { dev, target } = optionsFor({ ssr: vite.buildsServer(this) });
        const output = { context: this, options, bundle, minify: !dev };
        const assets = (): Assets => assetsIn(this, options, bundle);
        for (const chunk of Object.values(bundle)) {
          if (chunk.type !== "chunk") continue;
          facts.assets.set(chunk, assets);
          if (!vite.isActive) facts.chunks.set(chunk, { bundle, stylesheet: emitChunkStyles(output, chunk) });
        }
        emitTemplateFiles(this);
        if (target === "client") {
          report(serverCodeInAssets(bundle, vite.root ?? ".", isStrict()), warnWith(this));
          hideServerSource(this, bundle);
          const textOf = (name: string): string => {
            const file = bundle[name];
            return file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
          };
          if (!dev) report(findUndefinedTags(facts.components, Object.keys(bundle), textOf), warnWith(this));
        }
        const fileName = listNameIn(this);
        if (fileName) this.emitFile({ type: "asset", fileName, source: toJson(assets()) });
      },
    },
  };
  return { plugin, sealing: sealed.latest };
}
