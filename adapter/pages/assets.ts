import { posix } from "node:path";
import { baseOf, type ComponentInfo } from "../../core/tooling.js";
import type { Assets, Links } from "../../runtime/server/pages/assets.js";

export type { Assets };

/** The output files that one entry or dynamic import needs. */
export interface Files extends Required<Links> {
  /** The component that it is, if it is one. */
  component?: ComponentInfo;
}

/** `main` is the entry that the pages are in. */
export function describeAssets(main: Files | undefined, all: Files[], publicPath: string, isClassic: boolean): Assets {
  const prefix = publicPath.replace(/(?<=[^/])$/, "/");
  const urls = (names: string[] = []): string[] => [...new Set(names)].map((name) => prefix + encodeName(name));
  const linksOf = (files?: Files): Links => ({
    scripts: urls(files?.scripts),
    styles: urls(files?.styles),
    preloads: urls(files?.preloads),
  });
  const shared = new Set(main && [...main.scripts, ...main.styles, ...main.preloads]);
  const own = (names: string[]): string[] => urls(names.filter((name) => !shared.has(name)));

  const assets = {
    ...linksOf(main),
    ...(isClassic && { classic: true }),
    pages: {},
    components: {},
  } as Required<Assets>;
  const components = all
    .filter((files) => files.component)
    .sort((a, b) => (a.component!.tag < b.component!.tag ? -1 : 1));
  for (const files of components) {
    const { tag } = files.component!;
    assets.components[tag] = linksOf(files);
    if (isPage(files.component!))
      assets.pages[tag] = { styles: own(files.styles), preloads: own([...files.scripts, ...files.preloads]) };
  }
  return assets;
}

export const isPage = ({ routes, routing }: ComponentInfo): boolean => routes.length > 0 || !!routing?.isErrorPage;

/**
 * Where a document of any depth finds a bundler's files. A relative public path, such as `assets/` or `./`, is
 * taken from the site's base.
 */
export function publicPathFrom(given: string, basePath: string): string {
  if (/^(\/|[a-z][a-z\d+.-]*:)/i.test(given)) return given;
  return posix.join(publicPathOf(basePath), given);
}

export const publicPathOf = (basePath: string): string => `${baseOf(basePath)}/`;

/** webpack's names may end in a query. */
export const encodeName = (name: string): string => encodeURI(name).replaceAll("#", "%23");
