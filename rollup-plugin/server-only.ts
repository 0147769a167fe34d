import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { OutputAsset, OutputBundle, PluginContext } from "rollup";
import { readBytes } from "../adapter/files.js";
import { builtInsIn, builtInsReached, isServerOnly, serverModuleReached, type Graph } from "../adapter/server-only.js";
import { splitQuery } from "../adapter/urls.js";
import type { Diagnostic } from "../core/tooling.js";

/** What Vite puts in a Node module's place. In development the name follows. */
const STAND_IN = "__vite-browser-external";

const fileOf = (id: string): string => splitQuery(id).path;

/** What a finished browser build holds that it must not. */
export function serverCodeInBuild(context: PluginContext, isStrict: boolean): Diagnostic[] {
  const graph: Graph<string> = {
    fileOf,
    importersOf(id) {
      const { importers = [], dynamicImporters = [] } = context.getModuleInfo(id) ?? {};
      return [...importers, ...dynamicImporters];
    },
  };
  // From the entries, because what a server-only module imports in its turn is no further mistake.
  const rightful = new Set([...context.getModuleIds()].sort().filter((id) => context.getModuleInfo(id)?.isEntry));
  const diagnostics: Diagnostic[] = [];
  for (const id of rightful) {
    const { importedIds = [], dynamicallyImportedIds = [], code } = context.getModuleInfo(id) ?? {};
    if (isServerOnly(fileOf(id))) {
      diagnostics.push(serverModuleReached(id, graph, isStrict));
      continue;
    }
    const names = importedIds.some((each) => each.includes(STAND_IN))
      ? builtInsIn(code ?? "")
      : importedIds.filter((each) => isBuiltin(each));
    if (names.length > 0) diagnostics.push(...builtInsReached(id, names, graph, isStrict));
    for (const imported of [...importedIds, ...dynamicallyImportedIds]) rightful.add(imported);
  }
  return diagnostics;
}

/** `new URL("./keys.server.ts", import.meta.url)` is no import, and publishes the file all the same. */
export function serverCodeInAssets(bundle: OutputBundle, root: string, isStrict: boolean): Diagnostic[] {
  // Older releases of Rollup keep only a file's name.
  const sourcesOf = ({ originalFileNames, name }: OutputAsset): string[] | string => originalFileNames ?? name ?? [];
  const sources = Object.values(bundle).flatMap((file) => (file.type === "asset" ? sourcesOf(file) : []));
  const files = sources.map((name) => resolve(root, name)).filter(isServerOnly);
  return files.map((file) => serverModuleReached(file, { fileOf, importersOf: () => [] }, isStrict));
}

interface ServedModule {
  id: string | null;
  url: string;
  importers: Set<ServedModule>;
  transformResult: { code: string } | null;
}

/** Vite's development server has no end of the build, so there each module is checked as the browser asks for it. */
export async function serverCodeInModule(modules: object, id: string, isStrict: boolean): Promise<Diagnostic[]> {
  const builtIn = id.startsWith(`${STAND_IN}:`) && id.slice(STAND_IN.length + 1);
  if (!(builtIn ? isBuiltin(builtIn) : isServerOnly(fileOf(id)))) return [];
  const moduleGraph = modules as { getModuleById(id: string): ServedModule };
  const graph: Graph<ServedModule> = {
    fileOf: (each) => fileOf(each.id ?? ""),
    // The graph also has an edge to each file that the compiler read for its types.
    importersOf: ({ importers, url }) =>
      [...importers].filter((each) => each.transformResult?.code.includes(fileOf(url)) ?? true),
  };
  const module = moduleGraph.getModuleById(id);
  // Vite starts on a module's imports just before it records them.
  await setTimeout(20);
  if (!builtIn) return [serverModuleReached(module, graph, isStrict)];
  // One that is imported dynamically may be imported only where it exists.
  const importsIt = (each: ServedModule): boolean =>
    builtInsIn(readBytes(graph.fileOf(each))?.toString() ?? "").includes(builtIn);
  return graph
    .importersOf(module)
    .filter(importsIt)
    .flatMap((importer) => builtInsReached(importer, [builtIn], graph, isStrict));
}
