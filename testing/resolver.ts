import { dirname } from "node:path";
import { isComponentFile, isRelative, readBytes } from "../adapter/files.js";
import { createStandIn, originalBehind } from "../adapter/jest-sides.js";

interface ResolverOptions {
  basedir: string;
  defaultResolver(specifier: string, options: ResolverOptions): string;
}

// A match in a comment or a string does no harm: at worst a module is loaded once for each side.
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/**
 * A jest resolver. `./card.prism/server` is the server module of `./card.prism`, and the components that a server
 * module imports, directly or through other modules, are server modules too.
 */
export function sync(specifier: string, options: ResolverOptions): string {
  const component = /^(.*\.prism)\/server$/.exec(specifier)?.[1];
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

/** Modules that lead to no component are shared by both sides, so one `jest.mock` serves both. */
function leadsToComponent(file: string, options: ResolverOptions, seen: Set<string>): boolean {
  if (isComponentFile(file)) return true;
  if (seen.has(file) || !/\.[cm]?[jt]sx?$/.test(file)) return false;
  seen.add(file);
  const specifiers = [...(readBytes(file)?.toString() ?? "").matchAll(SPECIFIER)].map((match) => match[1]);
  // One package's dependencies can be most of node_modules.
  const isFollowed = (specifier: string): boolean =>
    isRelative(specifier) || isComponentFile(specifier) || !file.includes("node_modules");
  return specifiers.filter(isFollowed).some((specifier) => {
    const imported = tryResolve(specifier, { ...options, basedir: dirname(file) });
    return imported !== undefined && leadsToComponent(imported, options, seen);
  });
}
