import { isComponentFile, isRelative, readBytes } from "../adapter/files.js";

// A test loads both sides of a component. `./card.prism/server` is the server module of `./card.prism`, and the
// components that a server module imports, directly or through other modules, are server modules too. Modules that
// lead to no component are shared by both sides, so one mock serves both.

/** The component whose server module a specifier asks for. */
export const componentIn = (specifier: string): string | undefined => /^(.*\.prism)\/server$/.exec(specifier)?.[1];

// A match in a comment or a string does no harm: at worst a module is loaded once for each side.
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** The imports of a script that may lead to a component. */
export function importsToFollow(file: string): string[] {
  if (!/\.[cm]?[jt]sx?$/.test(file)) return [];
  const specifiers = [...(readBytes(file)?.toString() ?? "").matchAll(SPECIFIER)].map((match) => match[1]);
  // One package's dependencies can be most of node_modules.
  return specifiers.filter((each) => isRelative(each) || isComponentFile(each) || !file.includes("node_modules"));
}
