import { describeAssets, publicPathFrom, type Assets, type Files } from "../adapter/pages/assets.js";
import { isPageList } from "../adapter/pages/find.js";
import { toError } from "../adapter/report.js";
import { assetsOfSealed, findUndefinedTags, hasOwnCode } from "../adapter/sealed/assets.js";
import type { ResolvedOptions } from "../core/tooling.js";
import { pathOf } from "./bundler.js";
import type { ChunkGroup, Claim, Compilation } from "./context.js";

export interface AssetsRequest {
  file: string;
  options: ResolvedOptions;
}

export function emitAssetList(compilation: Compilation, { file, options }: AssetsRequest, claims: Claim[]): void {
  const { Compilation: stages, sources } = compilation.compiler.webpack;
  // By this stage the files have their final hashes.
  compilation.hooks.processAssets.tap({ name: "prism-sfc", stage: stages.PROCESS_ASSETS_STAGE_REPORT }, () => {
    const json = JSON.stringify(listAssets(compilation, claims, options), null, 2);
    compilation.emitAsset(file, new sources.RawSource(`${json}\n`));
  });
}

export function warnOfUndefinedTags(compilation: Compilation, claims: Claim[]): void {
  const stage = compilation.compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT;
  compilation.hooks.processAssets.tap({ name: "prism-sfc", stage }, (assets) => {
    const found = findUndefinedTags(claims, Object.keys(assets), (name) => assets[name].source().toString());
    compilation.warnings.push(...found.map((diagnostic) => toError([diagnostic])));
  });
}

function listAssets(compilation: Compilation, claims: Claim[], options: ResolvedOptions): Assets {
  const { moduleGraph, chunkGraph, outputOptions } = compilation;
  const byFile = new Map(claims.map((claim) => [claim.file, claim]));
  const entries = [...compilation.entrypoints];
  const hasPages = ({ chunks }: ChunkGroup): boolean =>
    chunks
      .flatMap((chunk) => [...chunkGraph.getChunkModulesIterable(chunk)])
      .some((module) => (module.modules ?? [module]).some(({ resource }) => isPageList(pathOf(resource))));
  const [mainName, mainGroup] = entries.find(([, group]) => hasPages(group)) ?? entries[0] ?? [];

  const filesIn = (group: ChunkGroup): Files => {
    const names = group.getFiles().filter((name) => !compilation.getAsset(name)?.info.hotModuleReplacement);
    const ofType = (pattern: RegExp): string[] => names.filter((name) => pattern.test(name));
    return { scripts: ofType(/\.[cm]?js(\?|$)/), styles: ofType(/\.css(\?|$)/), preloads: [] };
  };
  const componentsOf = (dependencies: object[], files: Files): Files[] =>
    dependencies.flatMap((dependency) => {
      const claim = byFile.get(pathOf(moduleGraph.getResolvedModule(dependency)?.resource));
      return claim ? { ...files, component: claim } : [];
    });

  const main = mainGroup && filesIn(mainGroup);
  const fromEntries = entries.flatMap(([name, group]) =>
    componentsOf(compilation.entries.get(name)?.dependencies ?? [], filesIn(group)),
  );
  const blocks = [...compilation.modules]
    .flatMap((module) => module.modules ?? module)
    .flatMap((module) => module.blocks);
  const fromImports = blocks.flatMap((block) => {
    const group = chunkGraph.getBlockChunkGroup(block);
    if (!group) return [];
    const { scripts, styles } = filesIn(group);
    // Only an entry can run a chunk of webpack's.
    const files = { scripts: main?.scripts ?? [], styles: [...(main?.styles ?? []), ...styles], preloads: scripts };
    return componentsOf(block.dependencies, files);
  });
  const publicPath = outputOptions.publicPath === "auto" ? "" : compilation.getPath(outputOptions.publicPath ?? "");
  const prefix = publicPathFrom(publicPath, options.relativeBasePath);
  const assets = describeAssets(main, [...fromImports, ...fromEntries], prefix, !outputOptions.module);
  const mainModules = (compilation.entries.get(mainName)?.dependencies ?? []).flatMap(
    (dependency) => moduleGraph.getResolvedModule(dependency) ?? [],
  );
  return assetsOfSealed(assets, claims, options, () =>
    hasOwnCode(mainModules, {
      importsOf: (module) =>
        module.dependencies
          .filter(({ request }) => request)
          .map((each) => moduleGraph.getResolvedModule(each) ?? undefined),
      idOf: ({ resource }) => pathOf(resource),
      codeOf: (module) => module.originalSource()?.source().toString(),
      componentOf: ({ resource }) => byFile.get(pathOf(resource)),
    }),
  );
}
