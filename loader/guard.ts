import { resolve } from "node:path";
import { toError } from "../adapter/report.js";
import { findDuplicateTags, type TagClaim } from "../adapter/tags.js";
import type { Compilation, LoaderContext, Module } from "./context.js";
import { fromQuery } from "./requests.js";

const guardsByCompilation = new WeakMap<Compilation, Module[]>();

/**
 * Does a plugin's work with no plugin to configure. Every component imports the empty module that this loader
 * makes. It is never cached, so it runs in each build and in webpack's own process, even when the components come
 * from a cache or from thread-loader.
 */
export default function guardLoader(this: LoaderContext): string {
  this.cacheable(false);
  const guard = this._module!;
  const claim = fromQuery<TagClaim>(this);
  if (claim) guard.buildInfo!.prismClaim = { ...claim, file: resolve(this.rootContext, claim.file) };
  guardsOf(this._compilation).push(guard);
  return "export {};";
}

function guardsOf(compilation: Compilation): Module[] {
  const known = guardsByCompilation.get(compilation);
  if (known) return known;
  const guards: Module[] = [];
  guardsByCompilation.set(compilation, guards);
  compilation.hooks.finishModules.tap({ name: "prism-sfc", stage: -1 }, (modules) => {
    const claims = [...modules].flatMap((module) => module.buildInfo?.prismClaim ?? []);
    compilation.errors.push(...findDuplicateTags(claims).map((diagnostic) => toError([diagnostic])));
    for (const guard of guards) keepSideEffects(compilation, guard);
  });
  return guards;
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
