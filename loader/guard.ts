import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { findDuplicateRoutes } from "../adapter/pages/duplicates.js";
import { toError } from "../adapter/report.js";
import { findDuplicateTags } from "../adapter/tags.js";
import { emitAssetList, type AssetsRequest } from "./assets.js";
import type { Compilation, LoaderContext, Module } from "./context.js";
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
export default function guardLoader(this: LoaderContext): string {
  this.cacheable(false);
  const guard = this._module!;
  const { claim, assets, isClient, hasServerCode, files = {} } = fromQuery<GuardQuery>(this) ?? {};
  if (claim) guard.buildInfo!.prismClaim = { ...claim, file: resolve(this.rootContext, claim.file) };
  const build = buildOf(this._compilation);
  build.guards.push(guard);
  build.assets ??= assets;
  build.isClient ||= isClient;
  build.hasServerCode ||= hasServerCode;
  for (const [name, file] of Object.entries(files))
    this.emitFile(name, readFileSync(resolve(this.rootContext, file)), undefined, { immutable: true });
  return "export {};";
}

function buildOf(compilation: Compilation): Build {
  const known = builds.get(compilation);
  if (known) return known;
  const build: Build = { guards: [] };
  builds.set(compilation, build);
  compilation.hooks.finishModules.tapPromise({ name: "prism-sfc", stage: -2 }, () =>
    compileRefusedTypeScript(compilation),
  );
  compilation.hooks.finishModules.tap({ name: "prism-sfc", stage: -1 }, (modules) => {
    const claims = [...modules].flatMap((module) => module.buildInfo?.prismClaim ?? []);
    const isStrict = build.hasServerCode || claims.some((claim) => claim.hasServerCode);
    const misplaced = build.isClient ? serverCodeInBuild(compilation, isStrict) : [];
    for (const diagnostic of [...findDuplicateTags(claims), ...findDuplicateRoutes(claims), ...misplaced])
      (diagnostic.severity === "error" ? compilation.errors : compilation.warnings).push(toError([diagnostic]));
    for (const guard of build.guards) keepSideEffects(compilation, guard);
    if (build.assets) emitAssetList(compilation, build.assets, claims);
  });
  return build;
}

/** A component defines its tag and brings its styles when imported, whatever its package's `sideEffects` says. */
function keepSideEffects({ moduleGraph }: Compilation, guard: Module): void {
  for (const { originModule: component } of moduleGraph.getIncomingConnections(guard)) {
    if (!component) continue;
    const imported = [...moduleGraph.getOutgoingConnections(component)].flatMap(({ module }) => module ?? []);
    for (const module of [component, ...imported.filter(isStylesheet)]) {
      module.factoryMeta = { ...module.factoryMeta, sideEffectFree: false };
    }
  }
}

function isStylesheet({ matchResource, resource }: Module): boolean {
  return /\.(css|less|s[ac]ss)(\?|$)/.test(matchResource ?? resource ?? "");
}
