import { realpathSync } from "node:fs";
import type { PluginContext } from "rollup";
import { metaOf } from "../../rollup-plugin/meta.js";
import type { Sources } from "./sources.js";

export const importAll = (specifiers: string[]): string =>
  specifiers.map((name) => `import ${JSON.stringify(name)};\n`).join("");

/** The code of an app's entry module. Global styles come first, so that components can overrule them. */
export function entryCode({ styles, scripts }: Sources, components: string[]): string {
  return importAll([...styles, ...scripts, ...components, "prism-sfc/pages"]);
}

/** The components for the main bundle: all but the pages, and what only one page uses, which loads with that page. */
export async function findSharedComponents(context: PluginContext, files: string[]): Promise<string[]> {
  const load = (id: string) => context.load({ id, resolveDependencies: true });
  const modules = await Promise.all(files.map((file) => load(realpathSync(file))));
  const pages = modules.filter((module) => metaOf(module)?.component?.routes.length);

  const users = new Map<string, number>();
  for (const page of pages) {
    const reached = new Set([page.id]);
    for (const id of reached) {
      users.set(id, (users.get(id) ?? 0) + 1);
      for (const imported of (await load(id)).importedIdResolutions) if (!imported.external) reached.add(imported.id);
    }
  }
  return modules.filter((module) => !pages.includes(module) && users.get(module.id) !== 1).map(({ id }) => id);
}
