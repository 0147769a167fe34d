import { NOT_FOUND, baseOf, overlap, parseRoute, type Route } from "../analyze/pages/route.js";
import type { RouterEntry } from "../analyze/pages/routing.js";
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

/** The statements that tell the router of a page. `importPage` names the function that loads a lazy one. */
export function printRoutes(
  entry: RouterEntry,
  options: ResolvedOptions,
  helper: ImportHelper,
  importPage?: string,
): string[] {
  const { tag, patterns, isErrorPage, layouts, serverLoaded } = entry;
  const base = baseOf(options.relativeBasePath);
  const calls = base ? [call(helper("base", "useBase", "relativeBasePath"), quote(base))] : [];
  // With no server, only the router can show the first page.
  if (options.clientSideRouting || options.context === "client") {
    const routes = patterns.map((pattern) => parseRoute(pattern, options.relativeBasePath));
    for (const { rank, regex } of [...routes, ...(isErrorPage ? [ERROR_ROUTE] : [])]) {
      // The mark sorts a lazy route before the one that the page's own code adds, which would not wait for its CSS.
      const key = quote(importPage ? `${rank}!` : rank);
      calls.push(call(helper("start", "addRoute", "@Page"), key, regex, JSON.stringify([...layouts, tag]), importPage));
    }
    if (options.context === "isomorphic")
      calls.push(call(helper("server-pages", "useServerPages", "pages from a server"), ...serverLoaded.map(quote)));
    if (isErrorPage || patterns.includes(NOT_FOUND))
      calls.push(call(helper("error-pages", "useErrorPages", "error pages")));
    if (importPage) calls.push(call(helper("lazy", "useLazyPages", "lazyPages")));
    if (options.viewTransitions) calls.push(call(helper("transitions", "useViewTransitions", "viewTransitions")));
  }
  return calls.map((code) => `${code};`);
}

/** The part of a list of pages that tells the router of what has not been imported. */
export class RouteList {
  readonly imports = new Set<string>();
  readonly #options: ResolvedOptions;

  constructor(options: ResolvedOptions) {
    this.#options = options;
  }

  readonly helper: ImportHelper = (module, name) => {
    this.imports.add(`import { ${name} } from "prism-sfc/internal/router/${module}";`);
    return name;
  };

  /** `importPage` names the function that loads it. */
  lazyPage(entry: RouterEntry, importPage: string): string[] {
    const importing = call(this.helper("lazy", "importIfShown", "lazyPages"), quote(entry.tag), importPage);
    return [...printRoutes(entry, this.#options, this.helper, importPage), `${importing};`];
  }

  /** Keeps a page from taking the paths of a route module that ranks before it. The browser hears of no other. */
  serverRoutes(patterns: string[], pagePatterns: string[]): string[] {
    const { clientSideRouting, context, relativeBasePath } = this.#options;
    if (!clientSideRouting || context === "client") return [];
    const parse = (pattern: string): Route => parseRoute(pattern, relativeBasePath);
    const pages = pagePatterns.map(parse);
    return patterns
      .map(parse)
      .filter((route) => pages.some((page) => route.rank < page.rank && overlap(route, page)))
      .map(({ rank, regex }) => `${call(this.helper("start", "addRoute", "routes"), quote(rank), regex, "[]")};`);
  }
}
