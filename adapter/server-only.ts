import { isBuiltin } from "node:module";
import { basename, dirname } from "node:path";
import { ResolverFactory } from "oxc-resolver";
import type { Diagnostic } from "../core/tooling.js";
import { decodeText, isFile, readBytes } from "./files.js";
import { isPageList } from "./pages/find.js";
import { isRouteFile, readRoute } from "./pages/server-files.js";
import { builtInInBrowser, serverModuleInBrowser } from "./problems.js";
import { displayPath, inFile } from "./report.js";

/** Whether no part of a file may reach the browser. */
export function isServerOnly(file: string): boolean {
  if (/\.server\.[cm]?[jt]sx?$/.test(file)) return true;
  const bytes = isRouteFile(file) ? readBytes(file) : undefined;
  return !!bytes && !!readRoute(file, bytes).route;
}

/** A browser build's modules, as one bundler knows them. */
export interface Graph<Module> {
  importersOf(module: Module): Module[];
  /** With no query. */
  fileOf(module: Module): string;
}

/**
 * Reports a server-only module that is in a browser build. `isStrict` is for a project with server code of its own.
 * Any other may have given its files such names before they meant anything.
 */
export function serverModuleReached<Module>(module: Module, graph: Graph<Module>, isStrict: boolean): Diagnostic {
  const chain = chainTo(module, graph);
  const importer = chain.at(-2) ?? graph.fileOf(module);
  const problem = serverModuleInBrowser(basename(graph.fileOf(module)), chain.map(displayPath), isStrict);
  const stem = basename(graph.fileOf(module)).replace(/\.\w+$/, "");
  return inFile(importer, problem, stem);
}

/** Reports the Node modules that `module` imports in a browser build, apart from those that its package does without there. */
export function builtInsReached<Module>(
  module: Module,
  names: string[],
  graph: Graph<Module>,
  isStrict: boolean,
): Diagnostic[] {
  const file = graph.fileOf(module);
  const code = decodeText(readBytes(file) ?? Buffer.of());
  const resolver = new ResolverFactory({ aliasFields: [["browser"]] });
  return names.flatMap((name) => {
    const { path, error } = resolver.sync(dirname(file), name);
    if (path || /ignored/i.test(error ?? "")) return [];
    // A package that requires one may well have checked where it is running.
    const isOptional = file.includes("node_modules") && new RegExp(`require\\(["']${name}["']\\)`).test(code);
    const problem = builtInInBrowser(name, [...chainTo(module, graph).map(displayPath), name], isStrict && !isOptional);
    return inFile(file, problem, code.includes(`'${name}'`) ? `'${name}'` : `"${name}"`);
  });
}

/** The Node modules that some code imports statically or requires. */
export function builtInsIn(code: string): string[] {
  const names = [...code.matchAll(/(?:\bfrom|\bimport|\brequire\()\s*["']([\w:/]+)["']/g)].map(([, name]) => name);
  return [...new Set(names)].filter((name) => isBuiltin(name));
}

/** The files on the shortest way from a page or an entry to a module. */
function chainTo<Module>(target: Module, { importersOf, fileOf }: Graph<Module>): string[] {
  const isShown = (module: Module): boolean => isFile(fileOf(module)) && !isPageList(fileOf(module));
  const ways = new Map([[target, [fileOf(target)]]]);
  for (const [module, way] of ways) {
    const importers = importersOf(module).sort((a, b) => (fileOf(a) < fileOf(b) ? -1 : 1));
    if (importers.length === 0 || !importers.every(isShown)) return way;
    for (const importer of importers) if (!ways.has(importer)) ways.set(importer, [fileOf(importer), ...way]);
  }
  return [...ways.values()].at(-1)!;
}
