import type { Analysis } from "../analyze/model.js";
import { NOT_FOUND, baseOf, overlap, parseRoute, type Route } from "../analyze/pages/route.js";
import type { RouterEntry } from "../analyze/pages/routing.js";
import type { Verdict } from "../analyze/sealed/verdict.js";
import type { ResolvedOptions } from "../options.js";
import { call, quote } from "./code.js";
import type { HelperIn, RouterModule } from "./helpers.js";

/** Gives the name under which a helper of the router can be called. `feature` is for the size report. */
export type ImportHelper = <Module extends RouterModule>(
  module: Module,
  name: HelperIn<`prism-sfc/internal/router/${Module}`>,
  feature: string,
) => string;

/** The error page is a route that no path matches. The router finds it by this rank. */
const ERROR_ROUTE = { rank: "5", regex: "/^$/" };

/** Whether the list of pages sets up a router that loads most of itself on demand. Pages then say nothing to it. */
const defersRouter = ({ lazyPages, clientSideRouting }: ResolvedOptions, isSealed: boolean): boolean =>
  isSealed && lazyPages && clientSideRouting;

export const isDeferred = ({ options, verdict }: Analysis): boolean => defersRouter(options, !!verdict);

/** Where a script gets `Router` from. */
export const routerModuleOf = (analysis: Analysis): string =>
  analysis.options.target === "client" && isDeferred(analysis)
    ? "prism-sfc/internal/router/deferred-router"
    : "prism-sfc/router";

/** The arguments of each of a page's routes. `importPage` names the function that loads a lazy one. */
function routesOf(entry: RouterEntry, options: ResolvedOptions, importPage?: string): string[] {
  const routes = entry.patterns.map((pattern) => parseRoute(pattern, options.relativeBasePath));
  const rest = [JSON.stringify([...entry.layouts, entry.tag]), importPage ?? []].flat();
  // The mark sorts a lazy route before the one that the page's own code adds, which would not wait for its CSS.
  return [...routes, ...(entry.isErrorPage ? [ERROR_ROUTE] : [])].map(({ rank, regex }) =>
    [quote(importPage ? `${rank}!` : rank), regex, ...rest].join(", "),
  );
}

export function printBase({ relativeBasePath }: ResolvedOptions, helper: ImportHelper): string[] {
  const base = baseOf(relativeBasePath);
  return base ? [`${call(helper("base", "useBase", "relativeBasePath"), quote(base))};`] : [];
}

const printTransitions = ({ viewTransitions }: ResolvedOptions, helper: ImportHelper): string[] =>
  viewTransitions ? [`${call(helper("transitions", "useViewTransitions", "viewTransitions"))};`] : [];

/** The statements that tell the router of a page. `importPage` names the function that loads a lazy one. */
export function printRoutes(
  entry: RouterEntry,
  options: ResolvedOptions,
  helper: ImportHelper,
  importPage?: string,
): string[] {
  const base = printBase(options, helper);
  // With no server, only the router can show the first page.
  if (!options.clientSideRouting && options.context !== "client") return base;
  const calls = routesOf(entry, options, importPage).map((route) => call(helper("start", "addRoute", "@Page"), route));
  if (options.context === "isomorphic")
    calls.push(call(helper("server-pages", "useServerPages", "pages from a server"), ...entry.serverLoaded.map(quote)));
  if (entry.isErrorPage || entry.patterns.includes(NOT_FOUND))
    calls.push(call(helper("error-pages", "useErrorPages", "error pages")));
  if (importPage) {
    calls.push(call(helper("lazy", "preloadPages", "lazyPages")));
    calls.push(call(helper("outdated", "useDeployCheck", "lazyPages")));
  }
  return [...base, ...calls.map((code) => `${code};`), ...printTransitions(options, helper)];
}

type ListedPage = RouterEntry & { actions: string[] };

/** The part of a list of pages that tells the router of what has not been imported. */
export class RouteList {
  readonly imports = new Set<string>();
  readonly #options: ResolvedOptions;
  readonly #isDeferred: boolean;
  /** What `finish` has to print. */
  readonly #routes: string[] = [];
  readonly #pages: ListedPage[] = [];
  #hasForms = false;

  constructor(options: ResolvedOptions, isSealed: boolean) {
    this.#options = options;
    this.#isDeferred = defersRouter(options, isSealed);
  }

  readonly helper: ImportHelper = (module, name) => {
    this.imports.add(`import { ${name} } from "prism-sfc/internal/router/${module}";`);
    return name;
  };

  /** `importPage` names the function that loads it. A page with no script is imported only for its styles. */
  lazyPage(page: ListedPage, importPage: string, verdict?: Verdict): string[] {
    // In development, every component has its code.
    const { needsScript = true, awaitsRouter = false } = (!this.#options.dev && verdict) || {};
    const canWait = this.#isDeferred && needsScript && awaitsRouter;
    const importer = (): string =>
      canWait
        ? this.helper("deferred", "importWithRouter", "lazyPages")
        : this.helper("lazy", "importIfShown", "lazyPages");
    const importing = needsScript ? [`${call(importer(), quote(page.tag), importPage)};`] : [];
    // The code that waits may be what would take a form.
    this.#hasForms ||= canWait || page.actions.length > 0;
    if (!this.#isDeferred) return [...printRoutes(page, this.#options, this.helper, importPage), ...importing];
    this.#pages.push(page);
    this.#routes.push(...routesOf(page, this.#options, importPage));
    return importing;
  }

  /** Keeps a page from taking the paths of a route module that ranks before it. The browser hears of no other. */
  addServerRoutes(patterns: string[], pagePatterns: string[]): void {
    const { clientSideRouting, context, relativeBasePath } = this.#options;
    if (!clientSideRouting || context === "client") return;
    const parse = (pattern: string): Route => parseRoute(pattern, relativeBasePath);
    const pages = pagePatterns.map(parse);
    const rivals = patterns
      .map(parse)
      .filter((route) => pages.some((page) => route.rank < page.rank && overlap(route, page)));
    this.#routes.push(...rivals.map(({ rank, regex }) => `${quote(rank)}, ${regex}, []`));
  }

  /** The statements that follow those of the pages. */
  finish(): string[] {
    const { helper } = this;
    if (!this.#isDeferred) return this.#routes.map((route) => `${call(helper("start", "addRoute", "routes"), route)};`);
    const routes = `[${this.#routes.map((route) => `[${route}]`).join(", ")}]`;
    const fetched = JSON.stringify([...new Set(this.#pages.flatMap(({ serverLoaded }) => serverLoaded))]);
    const calls = [call(helper("deferred", "deferRouter", "@Page"), routes, fetched)];
    if (this.#pages.some(({ layouts }) => layouts.length))
      calls.push(call(helper("layout-markup", "noteLayouts", "@Layout")));
    if (this.#hasForms) calls.push(call(helper("deferred", "deferForms", "forms")));
    return [
      ...printBase(this.#options, helper),
      ...calls.map((code) => `${code};`),
      ...printTransitions(this.#options, helper),
    ];
  }
}
