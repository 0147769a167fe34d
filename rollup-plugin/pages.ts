import { sep } from "node:path";
import type MagicString from "magic-string";
import type { OutputBundle, OutputChunk, PluginContext, RenderedChunk } from "rollup";
import type { Claim } from "../adapter/claim.js";
import { describeAssets, encodeName, publicPathOf, type Assets, type Files } from "../adapter/pages/assets.js";
import { isPageList, type FoundPages } from "../adapter/pages/find.js";
import { printPageList } from "../adapter/pages/list.js";
import { assetsOfSealed, hasOwnCode } from "../adapter/sealed/assets.js";
import type { ResolvedOptions } from "../core/tooling.js";
import { isEmpty } from "./empty-chunks.js";
import { metaOf } from "./meta.js";
import type { ViteSupport } from "./vite.js";

type Chunks<Chunk> = Record<string, Chunk | undefined>;

/** Stands for a page's stylesheets until they have names. */
const STYLES_OF = /prism-styles-of<(.+?)>/g;

/** Vite loads a chunk's CSS by itself. */
export function printPages(
  context: PluginContext,
  found: FoundPages,
  options: ResolvedOptions,
  vite: ViteSupport,
): string {
  return printPageList(found, options, {
    root: vite.root ?? ".",
    addEntry: (id) => !vite.isServing && !!context.emitFile({ type: "chunk", id, preserveSignature: false }),
    specifier: (file) => file.replaceAll(sep, "/"),
    importLazily: (specifier, { tag }) =>
      vite.isActive || options.css === "inline"
        ? `import(${specifier})`
        : `Promise.all([import(${specifier}), loadStyles("prism-styles-of<${tag}>")])`,
  });
}

/** A chunk after all that it imports statically, in the order in which they run. */
export function withImports<Chunk extends RenderedChunk>(
  chunk: Chunk,
  chunks: Chunks<Chunk>,
  seen = new Set<Chunk>(),
): Chunk[] {
  if (seen.has(chunk)) return [];
  seen.add(chunk);
  return [...chunk.imports.flatMap((name) => (chunks[name] ? withImports(chunks[name], chunks, seen) : [])), chunk];
}

const componentOf = (context: PluginContext, id: string | null) =>
  id ? metaOf(context.getModuleInfo(id))?.component : undefined;

/** Names the lazy pages' stylesheets in the chunk that loads them. It must come before that chunk is hashed. */
export function linkPageStyles(
  context: PluginContext,
  text: MagicString,
  chunk: RenderedChunk,
  chunks: Record<string, RenderedChunk>,
  stylesheetOf: (chunk: RenderedChunk) => string | undefined,
  basePath: string,
): void {
  const code = text.original;
  if (!chunk.moduleIds.some(isPageList) || !code.match(STYLES_OF)) return;
  const byTag = new Map(
    Object.values(chunks).flatMap((each) => each.moduleIds.map((id) => [componentOf(context, id)?.tag, each])),
  );
  const loaded = new Set(withImports(chunk, chunks));
  for (const { 0: placeholder, 1: tag, index } of code.matchAll(STYLES_OF)) {
    const page = byTag.get(tag);
    const names = (page ? withImports(page, chunks, new Set(loaded)) : []).flatMap((each) => stylesheetOf(each) ?? []);
    text.update(
      index,
      index + placeholder.length,
      names.map((name) => publicPathOf(basePath) + encodeName(name)).join(" "),
    );
  }
}

/** The list of pages and every module that leads to it. A list that only imports is in no chunk. */
export function collectorsOfPages(context: PluginContext): Set<string | null> {
  const ids = new Set([...context.getModuleIds()].filter(isPageList));
  for (const id of ids) for (const importer of context.getModuleInfo(id)?.importers ?? []) ids.add(importer);
  return ids;
}

export function listAssets(
  context: PluginContext,
  bundle: OutputBundle,
  stylesheetsOf: (chunk: OutputChunk) => string | string[],
  publicPath: string,
  isClassic: boolean,
  claims: Claim[],
  options: ResolvedOptions,
): Assets {
  const chunks = Object.fromEntries(
    Object.entries(bundle).filter((entry): entry is [string, OutputChunk] => entry[1].type === "chunk"),
  );
  const isSealed = claims.some(({ sealed }) => sealed);
  const filesOf = (chunk: OutputChunk, id?: string): Files => {
    const all = withImports(chunk, chunks);
    const component = componentOf(context, id ?? null);
    return {
      scripts: [chunk.fileName],
      styles: all.flatMap(stylesheetsOf),
      preloads: all.slice(0, -1).flatMap((each) => (isSealed && isEmpty(each, chunks) ? [] : each.fileName)),
      component,
    };
  };
  const entries = Object.values(chunks).filter(({ isEntry }) => isEntry);
  const collectors = collectorsOfPages(context);
  const main = entries.find(({ facadeModuleId }) => collectors.has(facadeModuleId)) ?? entries[0];
  // A page that another one links to or imports is no chunk's facade, but is still imported dynamically.
  const isRoot = (id: string): boolean =>
    !!(context.getModuleInfo(id)?.isEntry || context.getModuleInfo(id)?.dynamicImporters.length);
  const roots = Object.values(chunks).flatMap((chunk) =>
    chunk.moduleIds.filter(isRoot).map((id) => [id, chunk] as const),
  );
  const facades = new Map(Object.values(chunks).map((chunk) => [chunk.facadeModuleId, chunk]));
  const all = roots.map(([id, chunk]) => filesOf(facades.get(id) ?? chunk, id));
  const assets = describeAssets(main && filesOf(main), all, publicPath, isClassic);
  const byFile = new Map(claims.map((claim) => [claim.file, claim]));
  return assetsOfSealed(assets, claims, options, () =>
    hasOwnCode([main?.facadeModuleId ?? undefined], {
      importsOf: (id) => [...context.getModuleInfo(id)!.importedIds],
      idOf: String,
      codeOf: (id) => context.getModuleInfo(id)!.code ?? undefined,
      componentOf: (id) => byFile.get(id),
    }),
  );
}
