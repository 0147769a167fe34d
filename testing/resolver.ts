import { dirname } from "node:path";
import { isComponentFile } from "../adapter/files.js";
import { createStandIn, originalBehind } from "../adapter/jest-sides.js";
import { componentIn, importsToFollow } from "./sides.js";

interface ResolverOptions {
  basedir: string;
  defaultResolver(specifier: string, options: ResolverOptions): string;
}

/** A jest resolver that finds the server side of a module, which sides.ts describes. */
export function sync(specifier: string, options: ResolverOptions): string {
  const component = componentIn(specifier);
  const serverImporter = originalBehind(options.basedir);
  const basedir = serverImporter ? dirname(serverImporter) : options.basedir;
  const file = resolveFile(component ?? specifier, { ...options, basedir });
  const wantsServer = component !== undefined || serverImporter !== undefined;
  return wantsServer && leadsToComponent(file, options, new Set()) ? createStandIn(file) : file;
}

/** As jest does, and also as TypeScript does: `./format.js` may be `./format.ts`. */
function resolveFile(specifier: string, options: ResolverOptions): string {
  try {
    return options.defaultResolver(specifier, options);
  } catch (error) {
    const typed = specifier.replace(/\.([cm]?)js$/, ".$1ts");
    const file = typed !== specifier && tryResolve(typed, options);
    if (!file) throw error;
    return file;
  }
}

function tryResolve(specifier: string, options: ResolverOptions): string | undefined {
  try {
    return resolveFile(specifier, options);
  } catch {
    return undefined;
  }
}

function leadsToComponent(file: string, options: ResolverOptions, seen: Set<string>): boolean {
  if (isComponentFile(file)) return true;
  if (seen.has(file)) return false;
  seen.add(file);
  return importsToFollow(file).some((specifier) => {
    const imported = tryResolve(specifier, { ...options, basedir: dirname(file) });
    return imported !== undefined && leadsToComponent(imported, options, seen);
  });
}
