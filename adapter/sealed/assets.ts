import { parseSync } from "oxc-parser";
import { asksIfDefined, type Diagnostic, type ResolvedOptions } from "../../core/tooling.js";
import type { Claim } from "../claim.js";
import { isPage, type Assets } from "../pages/assets.js";
import { isPageList } from "../pages/find.js";
import { undefinedTag } from "../problems.js";
import { inFile } from "../report.js";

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

const ASKS_REGISTRY = /\bcustomElements\.(?:get|whenDefined)\(\s*["'`]([^"'`]+)["'`]\s*\)/g;

/** For what the roots do not lead to, such as the styles that an entry script imports. It names one tag for each file. */
export function findUndefinedTags(claims: Claim[], names: string[], read: (name: string) => string): Diagnostic[] {
  const undefinedOnes = claims.filter(({ sealed }) => sealed && !sealed.isDefined);
  if (!undefinedOnes.length) return [];
  return names.flatMap((name) => {
    const isScript = /\.[cm]?js(\?|$)/.test(name);
    if (!isScript && !/\.(css|html)(\?|$)/.test(name)) return [];
    const text = read(name);
    const tags = isScript ? Array.from(text.matchAll(ASKS_REGISTRY), ([, tag]) => tag) : [];
    const isAsked = isScript ? (tag: string) => tags.includes(tag) : asksIfDefined(text);
    const claim = undefinedOnes.find(({ tag }) => isAsked(tag));
    return claim ? inFile(claim.file, undefinedTag(claim.tag, name), "class ") : [];
  });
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
