import { readFileSync, realpathSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { routeKey, type ComponentInfo, type ResolvedOptions, type Verdict } from "../../core/tooling.js";
import { compileFileAsync } from "../compile.js";
import { decodeText, isComponentFile, isFile, readBytes } from "../files.js";
import { isFolder, isWithin, listFiles } from "../folders.js";
import { isGenerated } from "../generated.js";
import type { AsyncTool } from "../host.js";
import { misplacedHooks } from "../problems.js";
import { BuildError, displayPath, inFile, report } from "../report.js";
import { findDuplicateRoutes, type RouteAt } from "./duplicates.js";
import type { PageOptions } from "./options.js";
import { isHooksFile, isRouteFile, readRoute } from "./server-files.js";

export const PAGE_LIST = fileURLToPath(new URL("../../../loader/pages.prism", import.meta.url));

/** Whether this is the file that "prism-sfc/pages" resolves to. */
export const isPageList = (path: string): boolean =>
  basename(path) === basename(PAGE_LIST) &&
  isFile(path) &&
  realpathSync.native(path) === realpathSync.native(PAGE_LIST);

export interface FoundPage {
  file: string;
  /** Absent where the file has errors. Importing it then reports them. */
  component?: ComponentInfo;
  verdict?: Verdict;
}

/** All that answers requests, sorted by file. */
export interface FoundPages {
  /** The pages, the error page and the `@RenderFromEndpoint` components. */
  pages: FoundPage[];
  routes: { file: string; route: RouteAt }[];
  hooks: string[];
  /** There is a route or a hook, or one of the pages or their layouts has `@Server` or `@Action`. */
  hasServerCode: boolean;
}

export interface PageSearch extends AsyncTool {
  /** What the `pages` option is relative to. */
  root: string;
  watchFolder(path: string): void;
  warn(warning: BuildError): void;
}

export async function findPages(
  { pages }: PageOptions,
  options: ResolvedOptions,
  search: PageSearch,
  verdicts: Record<string, Verdict | undefined> = {},
): Promise<FoundPages> {
  if (pages === undefined) {
    throw new BuildError(
      '"prism-sfc/pages" is imported, but has nowhere to look. Give prism-sfc an option such as pages: "src/pages".',
    );
  }
  const files = [pages].flat().flatMap((path) => filesAt(resolve(search.root, path), search));
  const filesThat = (isWanted: (file: string) => boolean): string[] => realPaths(files.filter(isWanted));
  const components = await inspectAll(filesThat(isComponentFile), options, search, verdicts);
  const found = components.filter(isCollected);
  const [routes, hooks] = [findRoutes(filesThat(isRouteFile), found, search), filesThat(isHooksFile)];
  const hasServerCode =
    routes.length + hooks.length > 0 || components.some(({ component }) => component?.hasServerCode);
  return { pages: found, routes, hooks, hasServerCode };
}

/** The components at some paths, and those of them that answer requests. What is amiss there is for `findPages` to say. */
export async function componentsAt(
  paths: string[],
  options: ResolvedOptions,
  search: PageSearch,
): Promise<{ all: string[]; pages: string[] }> {
  const all = realPaths(paths.flatMap((path) => filesAt(path, { ...search, warn() {} })).filter(isComponentFile));
  const inspected = await inspectAll(all, options, search, {});
  return { all, pages: inspected.filter(isCollected).map(({ file }) => file) };
}

const realPaths = (files: string[]): string[] => [...new Set(files.map((file) => realpathSync(file)))].sort();

const isCollected = ({ component }: FoundPage): boolean => !component || !!component.routing;

/** Whether a file with this name could be in the list. */
export const mayBeListed = (path: string): boolean => isComponentFile(path) || isRouteFile(path) || isHooksFile(path);

function filesAt(path: string, search: PageSearch): string[] {
  if (isFile(path) && mayBeListed(path)) return [path];
  if (isFolder(path)) return filesBelow(path, search);
  search.watch(path);
  throw new BuildError(
    `The prism-sfc option "pages" names ${displayPath(path)}, which is neither a folder nor a .prism file.`,
  );
}

function filesBelow(top: string, search: PageSearch): string[] {
  search.watchFolder(top);
  const onFolder = (folder: string): void => {
    // A bundler watches all that is below a folder, but not where its links lead.
    if (!isWithin(realpathSync(top), folder)) search.watchFolder(folder);
  };
  // TypeScript output holds copies of routes and hooks, and may lie in this folder.
  const files = listFiles(top, { onFolder }).filter(
    (file) => isComponentFile(file) || (mayBeListed(file) && !isGenerated(readFileSync(file))),
  );
  const misplaced = files.filter((file) => isHooksFile(file) && dirname(file) !== top);
  for (const file of misplaced) report([inFile(file, misplacedHooks(displayPath(top) || "."))], search.warn);
  return files.filter((file) => !misplaced.includes(file));
}

function findRoutes(files: string[], pages: FoundPage[], search: PageSearch): FoundPages["routes"] {
  files.forEach(search.watch);
  const read = files.map((file) => ({ file, ...readRoute(file, readFileSync(file)) }));
  const routes = read.flatMap(({ file, route }) => (route ? { file, route } : []));
  const claims = routes.map(({ file, route }) => ({ file, routing: { routesAt: [route] } }));
  // A clash among components is the whole build's to report, as they need not be in this list.
  const keys = new Set(routes.map(({ route }) => routeKey(route.pattern)));
  const rivals = pages.map(({ file, component }) => {
    const routesAt = component?.routing?.routesAt.filter(({ pattern }) => keys.has(routeKey(pattern))) ?? [];
    return { file, routing: { routesAt } };
  });
  report(
    [...read.flatMap(({ diagnostics }) => diagnostics), ...findDuplicateRoutes([...claims, ...rivals])],
    search.warn,
  );
  return routes;
}

/** Passes over the files that can be neither pages nor server code. */
async function inspectAll(
  files: string[],
  options: ResolvedOptions,
  tool: AsyncTool,
  verdicts: Record<string, Verdict | undefined>,
): Promise<FoundPage[]> {
  async function inspect(file: string): Promise<FoundPage[]> {
    tool.watch(file);
    const [source, verdict] = [readBytes(file), verdicts[file]];
    if (!source || !/[@.]\s*(?:Page|ErrorPage|RenderFromEndpoint|Server|Action)\b/.test(decodeText(source))) return [];
    const job = { source, filename: file, options, verdict, sourceMap: false };
    const { component, diagnostics } = await compileFileAsync(job, tool);
    return diagnostics.some(({ severity }) => severity === "error") ? [{ file }] : [{ file, component, verdict }];
  }
  return (await Promise.all(files.map(inspect))).flat();
}
