import { parseSync } from "oxc-parser";
import { isComponentFile } from "../adapter/files.js";

export const STYLESHEET = /\.(css|less|s[ac]ss)(\?|$)/;

/** What is imported for its effect, whatever its package's `sideEffects` says. */
const isKept = (request: string): boolean => isComponentFile(request) || STYLESHEET.test(request);

/**
 * Imports that are sure to be loaded. Rspack 2 and webpack 5.114 skip a bare one whose package denies side effects, so
 * that no loader could keep it. A variable that nothing uses prevents that, and is left out of a production bundle.
 */
export const keptImports = (requests: string[]): string =>
  requests
    .map((request, index) => {
      const name = `__prismImport${index}`;
      return `\nimport * as ${name} from ${JSON.stringify(request)};\nconst ${name}Kept = ${name};`;
    })
    .join("");

/** The components and style sheets that a module imports by no name. */
export function bareImportsIn(code: string): string[] {
  if (!/^\s*import ["']/m.test(code)) return [];
  const { staticImports } = parseSync("module.js", code).module;
  return staticImports.flatMap(({ entries, moduleRequest: { value } }) => (!entries[0] && isKept(value) ? value : []));
}
