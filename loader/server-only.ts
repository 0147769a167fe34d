import { isBuiltin } from "node:module";
import { builtInsReached, isServerOnly, serverModuleReached, type Graph } from "../adapter/server-only.js";
import type { Diagnostic } from "../core/tooling.js";
import { pathOf } from "./bundler.js";
import type { Compilation, Module } from "./context.js";

/** What a browser build holds that it must not. */
export function serverCodeInBuild({ moduleGraph, entries }: Compilation, isStrict: boolean): Diagnostic[] {
  const graph: Graph<Module> = {
    fileOf: ({ resource }) => pathOf(resource),
    importersOf: (module) =>
      [...moduleGraph.getIncomingConnections(module)].flatMap(({ originModule }) => originModule ?? []),
  };
  // An alias or a fallback gives a module that is neither of these.
  const isMissing = (module: Module | null): boolean => !module || !!module.resource?.startsWith("node:");

  // From the entries, because what a server-only module imports in its turn is no further mistake.
  const starts = [...entries.values()].flatMap(({ dependencies }) => dependencies);
  const rightful = new Set(starts.flatMap((dependency) => moduleGraph.getResolvedModule(dependency) ?? []));
  const diagnostics: Diagnostic[] = [];
  for (const module of rightful) {
    if (isServerOnly(graph.fileOf(module))) {
      diagnostics.push(serverModuleReached(module, graph, isStrict));
      continue;
    }
    const builtIns = module.dependencies.filter(
      (each) => isBuiltin(each.request ?? "") && isMissing(moduleGraph.getResolvedModule(each)),
    );
    const names = [...new Set(builtIns.map(({ request }) => request!))];
    if (names.length > 0) diagnostics.push(...builtInsReached(module, names, graph, isStrict));
    for (const { resolvedModule } of moduleGraph.getOutgoingConnections(module))
      if (resolvedModule) rightful.add(resolvedModule);
  }
  return diagnostics;
}
