import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { isComponentFile, isFile, isRelative } from "../adapter/files.js";
import { createTypeResolver } from "../adapter/type-resolver.js";
import { resolveInNode } from "../rollup-plugin/resolve.js";
import { componentBehind, isComponentDeclaration, normalize } from "./files.js";

/** From here the package resolves itself, so its types are those of the compiler that is running. */
const OWN_FILE = join(dirname(fileURLToPath(import.meta.url)), "resolve.ts");

export type Resolve = (specifier: string, importer: string) => ts.ResolvedModuleFull | undefined;

/** A host that resolves for itself must give a program one, or a package.json is parsed again for each file. */
export const createResolutionCache = (options: ts.CompilerOptions): ts.ModuleResolutionCache =>
  ts.createModuleResolutionCache(resolve(), (name) => name, options);

/**
 * TypeScript's own resolution, which can also end at a `.prism` file. It looks for `card.prism` as
 * `card.d.prism.ts`, so that is said to exist wherever the component does.
 */
export function createResolver(options: ts.CompilerOptions, watch: (file: string) => void): Resolve {
  const host: ts.ModuleResolutionHost = {
    ...ts.sys,
    fileExists: (path) => isFile(path) || isFile(componentBehind(path)),
    realpath: (path) => normalize(ts.sys.realpath!(componentAt(path))),
  };
  const cache = createResolutionCache(options);
  return (specifier, importer) => {
    // The file may be yet to come.
    if (isRelative(specifier)) watch(resolve(dirname(importer), specifier));
    const from = /^prism-sfc(\/|$)/.test(specifier) ? OWN_FILE : importer;
    // In jest, `card.prism/server` is the server module.
    const name = specifier.replace(/(?<=\.prism)\/server$/, "");
    const find = (path: string): ts.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(path, from, options, host, cache, undefined, ts.ModuleKind.ESNext).resolvedModule;
    const found = find(name) ?? (process.versions.pnp ? find(pathInPnp(name, from)) : undefined);
    const file = found && componentAt(found.resolvedFileName);
    if (!file || !isComponentFile(file)) return found;
    return {
      ...found,
      resolvedFileName: normalize(ts.sys.realpath!(file)),
      extension: ts.Extension.Ts,
      packageId: undefined,
    };
  };
}

/** Yarn teaches Plug'n'Play only to a TypeScript that it has installed, and ours is part of this package. */
function pathInPnp(specifier: string, importer: string): string {
  const types = createTypeResolver(() => {})(specifier, importer)?.replace(/\.d\.([cm]?)ts$/, ".$1js");
  return types ?? resolveInNode(specifier, importer) ?? specifier;
}

/** A component outranks its declaration file, which may be out of date. */
const componentAt = (path: string): string =>
  isComponentDeclaration(path) && isFile(componentBehind(path)) ? componentBehind(path) : path;
