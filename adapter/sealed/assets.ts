import { parseSync } from "oxc-parser";
import type { ResolvedOptions } from "../../core/tooling.js";
import type { Claim } from "../claim.js";
import { isPage, type Assets } from "../pages/assets.js";
import { isPageList } from "../pages/find.js";

/** A browser build's modules, as one bundler knows them. */
export interface Imports<Module> {
  /** Its static imports. Nothing stands for one that is left out of the bundle. */
  importsOf(module: Module): (Module | undefined)[];
  /** With any query. */
  idOf(module: Module): string;
  /** Nothing for an external one. */
  codeOf(module: Module): string | undefined;
  componentOf(module: Module): Claim | undefined;
}

/** Whether an entry does anything but load styles and the components of pages, so that every page needs it. */
export function hasOwnCode<Module>(
  entry: (Module | undefined)[],
  { importsOf, idOf, codeOf, componentOf }: Imports<Module>,
): boolean {
  const reached = new Set(entry);
  for (const module of reached) {
    if (module === undefined) return true;
    const id = idOf(module);
    if (isPageList(id) || /\.(css|less|s[ac]ss|styl|pcss)(\?|$)/.test(id)) continue;
    const component = componentOf(module);
    if (component ? (component.sealed?.standsAlone ?? true) : !onlyImports(codeOf(module))) return true;
    if (!component) for (const imported of importsOf(module)) reached.add(imported);
  }
  return false;
}

function onlyImports(code: string | undefined): boolean {
  if (code === undefined) return false;
  const { program, errors } = parseSync("module.js", code);
  return errors.length === 0 && program.body.every(({ type }) => type === "ImportDeclaration");
}

/** With no router, nothing has to load a page's chunk: the document can link it. */
export const linksPagesDirectly = ({ clientSideRouting, lazyPages, dev }: ResolvedOptions): boolean =>
  lazyPages && !clientSideRouting && !dev;

/** Links each script only from the pages that need it. `isEntryShared` says that all need the main one. */
export function assetsOfSealed(
  assets: Assets,
  components: Claim[],
  { clientSideRouting, dev }: ResolvedOptions,
  isEntryShared: () => boolean,
): Assets {
  const pages = components.filter(isPage);
  if (dev || !pages.some(({ sealed }) => sealed)) return assets;

  const entries = pages.map(({ tag, sealed }) => {
    const own = assets.pages?.[tag] ?? {};
    if (sealed?.needsScript === false || (clientSideRouting && sealed?.awaitsRouter))
      return [tag, { styles: own.styles }] as const;
    const { scripts, preloads } = assets.components?.[tag] ?? assets;
    return [tag, clientSideRouting ? own : { styles: own.styles, scripts, preloads }] as const;
  });
  const shared = clientSideRouting || isEntryShared() ? {} : { scripts: [], preloads: [] };
  return { ...assets, ...shared, pages: Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) };
}
