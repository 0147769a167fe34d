import { readFileSync, realpathSync } from "node:fs";
import { isAbsolute, normalize } from "node:path";
import { normalizePath, type Rolldown } from "vite";
import { decodeText } from "../../adapter/files.js";
import { isPage } from "../../adapter/pages/assets.js";
import type { Sealing } from "../../adapter/sealed/app.js";
import { metaOf } from "../../rollup-plugin/meta.js";
import { GLOBAL_ROUTER } from "./global-scripts.js";
import type { Sources } from "./sources.js";

export const importAll = (specifiers: string[]): string =>
  specifiers.map((name) => `import ${JSON.stringify(name)};\n`).join("");

/** The code of an app's entry module. Global styles come first, so that components can overrule them. */
export function entryCode({ styles, scripts }: Sources, components: string[]): string {
  const usesRouter = scripts.some((file) => /\bRouter\b/.test(decodeText(readFileSync(file))));
  return importAll([...styles, ...(usesRouter ? [GLOBAL_ROUTER] : []), ...scripts, ...components, "prism-sfc/pages"]);
}

/**
 * The components for the main bundle: all but the pages, what only one page uses, and what `#load` fetches later.
 * In a sealed app, no page pays for the script of a component that it does not have.
 */
export async function findSharedComponents(
  context: Rolldown.PluginContext,
  files: string[],
  { verdicts, named }: Sealing,
): Promise<string[]> {
  const load = (id: string) => context.load({ id, resolveDependencies: true });
  const modules = await Promise.all(files.map((file) => load(normalizePath(realpathSync(file)))));
  const pages = modules.filter((module) => {
    const component = metaOf(module)?.component;
    return component && isPage(component);
  });

  const users = new Map<string, number>();
  for (const page of pages) {
    const reached = new Set([page.id]);
    for (const id of reached) {
      users.set(id, (users.get(id) ?? 0) + 1);
      for (const imported of (await load(id)).importedIds) if (isAbsolute(imported)) reached.add(imported);
    }
  }
  const late = new Set(modules.flatMap((module) => metaOf(module)?.late ?? []).map(normalize));
  function isShared(id: string): boolean {
    const file = normalize(id);
    if (named.includes(file)) return true;
    if (!users.has(id)) return !late.has(file);
    return users.get(id)! > 1 && !verdicts[file]?.loadsScript;
  }
  return modules.filter((module) => !pages.includes(module) && isShared(module.id)).map(({ id }) => id);
}
