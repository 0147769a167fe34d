import { describeAssets, type Assets, type Files } from "../adapter/pages/assets.js";
import { isPageList } from "../adapter/pages/find.js";
import type { ChunkGroup, Claim, Compilation } from "./context.js";

export interface AssetsRequest {
  file: string;
  /** The public path where webpack leaves it to the browser. */
  basePath: string;
}

export function emitAssetList(compilation: Compilation, { file, basePath }: AssetsRequest, claims: Claim[]): void {
  const { Compilation: stages, sources } = compilation.compiler.webpack;
  // By this stage the files have their final hashes.
  compilation.hooks.processAssets.tap({ name: "prism-sfc", stage: stages.PROCESS_ASSETS_STAGE_REPORT }, () => {
    const json = JSON.stringify(listAssets(compilation, claims, basePath), null, 2);
    compilation.emitAsset(file, new sources.RawSource(`${json}\n`));
  });
}

function listAssets(compilation: Compilation, claims: Claim[], basePath: string): Assets {
  const { moduleGraph, chunkGraph, outputOptions } = compilation;
  const byFile = new Map(claims.map((claim) => [claim.file, claim]));
  const entries = [...compilation.entrypoints];
  const hasPages = ({ chunks }: ChunkGroup): boolean =>
    chunks
      .flatMap((chunk) => [...chunkGraph.getChunkModulesIterable(chunk)])
      .some((module) => (module.modules ?? [module]).some(({ resource }) => isPageList(pathOf(resource))));
  const mainGroup = (entries.find(([, group]) => hasPages(group)) ?? entries[0])?.[1];

  const filesIn = (group: ChunkGroup): Files => {
    const names = group.getFiles().filter((name) => !compilation.getAsset(name)?.info.hotModuleReplacement);
    const ofType = (pattern: RegExp): string[] => names.filter((name) => pattern.test(name));
    return { scripts: ofType(/\.[cm]?js(\?|$)/), styles: ofType(/\.css(\?|$)/), preloads: [] };
  };
  const componentsOf = (dependencies: object[], files: Files): Files[] =>
    dependencies.flatMap((dependency) => {
      const claim = byFile.get(pathOf(moduleGraph.getResolvedModule(dependency)?.resource));
      return claim ? { ...files, component: { tag: claim.tag, isPage: claim.routes.length > 0 } } : [];
    });

  const main = mainGroup && filesIn(mainGroup);
  const fromEntries = entries.flatMap(([name, group]) =>
    componentsOf(compilation.entries.get(name)?.dependencies ?? [], filesIn(group)),
  );
  const fromImports = compilation.chunkGroups.flatMap((group) => {
    const { scripts, styles } = filesIn(group);
    // Only an entry can run a chunk of webpack's.
    const files = { scripts: main?.scripts ?? [], styles: [...(main?.styles ?? []), ...styles], preloads: scripts };
    return componentsOf(
      group.getBlocks().flatMap((block) => block.dependencies),
      files,
    );
  });
  const publicPath = outputOptions.publicPath === "auto" ? "" : compilation.getPath(outputOptions.publicPath ?? "");
  return describeAssets(main, [...fromImports, ...fromEntries], publicPath || basePath, !outputOptions.module);
}

/** A resource has `\0` before the special characters of its path, and may end in a query. */
export const pathOf = (resource = ""): string => resource.replace(/(?<!\0)\?.*/s, "").replaceAll("\0", "");
