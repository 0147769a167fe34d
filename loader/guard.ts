import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { isComponentFile } from "../adapter/files.js";
import { findDuplicateRoutes } from "../adapter/pages/duplicates.js";
import { droppedImport } from "../adapter/problems.js";
import { inFile, toError } from "../adapter/report.js";
import { findDuplicateTags } from "../adapter/tags.js";
import type { Diagnostic } from "../core/tooling.js";
import { emitAssetList, warnOfUndefinedTags, type AssetsRequest } from "./assets.js";
import { announceHooks, isRspack, keepModule, pathOf, requireSupportedBundler } from "./bundler.js";
import type { Compilation, LoaderContext, Module } from "./context.js";
import { STYLESHEET } from "./kept-imports.js";
import { fromQuery, type GuardQuery } from "./requests.js";
import { serverCodeInBuild } from "./server-only.js";
import { compileRefusedTypeScript } from "./typescript.js";

interface Build {
  guards: Module[];
  assets?: AssetsRequest;
  isClient?: boolean;
  hasServerCode?: boolean;
}

const builds = new WeakMap<Compilation, Build>();

/**
 * Does a plugin's work with no plugin to configure. Every component imports the empty module that this loader
 * makes. It is never cached, so it runs in each build and in webpack's own process, even when the components come
 * from a cache or from thread-loader.
 */
export default async function guardLoader(this: LoaderContext): Promise<string> {
  this.cacheable(false);
  requireSupportedBundler(this);
  const guard = this._module!;
  const { claim, assets, isClient, hasServerCode, files = {} } = fromQuery<GuardQuery>(this) ?? {};
  if (claim) guard.buildInfo!.prismClaim = { ...claim, file: resolve(this.rootContext, claim.file) };
  const isFirst = !builds.has(this._compilation);
  const build = buildOf(this._compilation, isRspack(this));
  build.guards.push(guard);
  build.assets ??= assets;
  build.isClient ||= isClient;
  build.hasServerCode ||= hasServerCode;
  for (const [name, file] of Object.entries(files))
    this.emitFile(name, readFileSync(resolve(this.rootContext, file)), undefined, { immutable: true });
  if (isFirst && isRspack(this)) await announceHooks(this);
  return "export {};";
}

function buildOf(compilation: Compilation, isGraphFixed: boolean): Build {
  const known = builds.get(compilation);
  if (known) return known;
  const build: Build = { guards: [] };
  builds.set(compilation, build);
  compilation.hooks.finishModules.tapPromise({ name: "prism-sfc", stage: -2 }, () =>
    compileRefusedTypeScript(compilation),
  );
  compilation.hooks.finishModules.tap({ name: "prism-sfc", stage: -1 }, (modules) => {
    const all = [...modules];
    const claims = all.flatMap((module) => module.buildInfo?.prismClaim ?? []);
    const isStrict = build.hasServerCode || claims.some((claim) => claim.hasServerCode);
    const misplaced = build.isClient ? serverCodeInBuild(compilation, isStrict) : [];
    const kept = build.guards.flatMap((guard) => withSideEffects(compilation, guard));
    const lost = isGraphFixed ? findDropped(compilation, all, kept) : [];
    if (!isGraphFixed) kept.forEach(keepModule);
    for (const diagnostic of [...findDuplicateTags(claims), ...findDuplicateRoutes(claims), ...misplaced, ...lost])
      (diagnostic.severity === "error" ? compilation.errors : compilation.warnings).push(toError([diagnostic]));
    if (build.isClient) warnOfUndefinedTags(compilation, claims);
    if (build.assets) emitAssetList(compilation, build.assets, claims);
  });
  if (!isGraphFixed) {
    compilation.hooks.afterChunks.tap("prism-sfc", () => {
      compilation.errors.push(...findSkipped(compilation).map((diagnostic) => toError([diagnostic])));
    });
  }
  return build;
}

/** A component defines its tag and brings its styles when imported, whatever its package's `sideEffects` says. */
function withSideEffects({ moduleGraph }: Compilation, guard: Module): Module[] {
  return [...moduleGraph.getIncomingConnections(guard)].flatMap(({ originModule: component }) => {
    if (!component) return [];
    const imported = [...moduleGraph.getOutgoingConnections(component)].flatMap(({ module }) => module ?? []);
    return [component, ...imported.filter(isStylesheet)];
  });
}

/** The imports that Rspack has not even loaded, and the styles that it has but is going to leave out. */
function findDropped({ moduleGraph }: Compilation, all: Module[], wanted: Module[]): Diagnostic[] {
  const unloaded = all.flatMap((module) => {
    const isLost = ({ type, request = "" }: Module["dependencies"][number]): boolean =>
      type === "esm import" &&
      (isComponentFile(request) || (!!module.buildInfo?.prismClaim && STYLESHEET.test(request)));
    const lost = module.dependencies.filter((each) => isLost(each) && !moduleGraph.getResolvedModule(each));
    return lost.map(({ request }) => inFile(pathOf(module.resource), droppedImport(request!), request));
  });
  const files = wanted.filter(({ factoryMeta }) => factoryMeta?.sideEffectFree).map(({ resource }) => pathOf(resource));
  return [...unloaded, ...[...new Set(files)].map((file) => inFile(file, droppedImport(basename(file))))];
}

/**
 * The bare imports of components that webpack has skipped in the project's own JavaScript. A module that is in no chunk
 * has not had its imports looked at, and a missing file has an error already.
 */
function findSkipped({ modules, moduleGraph, chunkGraph, errors }: Compilation): Diagnostic[] {
  if (errors.length > 0) return [];
  return [...modules].flatMap((module) => {
    const imports = module.dependencies.filter(({ request = "" }) => isComponentFile(request));
    const isSkipped = (each: (typeof imports)[number]): boolean =>
      each.type === "harmony side effect evaluation" &&
      !moduleGraph.getResolvedModule(each) &&
      !imports.some((other) => other !== each && other.request === each.request);
    const skipped = imports.filter(isSkipped);
    if (skipped.length === 0 || chunkGraph.getNumberOfModuleChunks(module) === 0) return [];
    return skipped.map(({ request }) => inFile(pathOf(module.resource), droppedImport(request!), request));
  });
}

function isStylesheet({ matchResource, resource }: Module): boolean {
  return STYLESHEET.test(matchResource ?? resource ?? "");
}
