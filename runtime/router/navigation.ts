export interface GoToOptions {
  /** Takes the place of the current history entry. */
  replace?: boolean;
  /** The focus stays where it is, or goes to the same control of the new page. */
  keepFocus?: boolean;
  keepScroll?: boolean;
}

/** What `load` gets after the route's parameters. A server adds more of its own. */
export interface LoadDetails {
  /** Where the navigation leads. `location` does not change until the page has loaded. */
  url: URL;
  params: Record<string, string>;
  /** Takes paths on both sides. */
  fetch: typeof fetch;
  /** Aborted when nobody waits for the page any more. */
  signal: AbortSignal;
}

/** How to get to an address. */
export interface Manner extends Omit<GoToOptions, "keepFocus"> {
  /** The browser is at the address already: on Back and Forward, and at the start. */
  _isCurrent?: boolean;
  /** The layouts that stay get their data again. */
  _isFresh?: boolean;
  /** The page comes as HTML, whoever could load it. */
  _isFetched?: boolean;
  /** The answer to a form, which takes the place of a request for the page. */
  _posted?: Promise<Response>;
  /** For where that answer is no page. */
  _prepareAnswer?(response: Response, tags: string[]): Prepared;
  /** Called just before the page changes. What it gives puts the focus back. */
  _noteFocus?: () => () => void;
  /** How many navigations in a row have handed over to the next. */
  _redirects?: number;
}

export interface Navigation extends Manner {
  _url: URL;
  _controller: AbortController;
}

/** One `@Page` pattern. Of two that match a path, the one whose rank sorts first is the more specific. */
export type Route = [
  rank: string,
  regex: RegExp,
  /** The page's layouts from the outside in, and then the page. None for a path that is the server's own. */
  tags: string[],
  importPage?: () => Promise<unknown>,
];

/** Puts a page that is ready in place. */
export type Show = () => void;

/** Nothing where only loading the document can show the page. */
export type Prepared = Promise<Show | undefined>;

export const routes: Route[] = [];

/** Nothing where no page here has the address. */
export const findRoute = (url: URL): Route | undefined => {
  const route = routes.find((each) => each[1].test(url.pathname));
  if (url.origin == location.origin && route?.[2][0]) return route;
};

/** Each is set by the module of one feature, so that a bundle has only those that it uses. */
export const extensions: {
  /** Adds the base path. */
  _toHref?(url: string): string;
  /** Gets a page as HTML where it must, and else calls `create`. */
  _fetchPage?(navigation: Navigation, tags: string[], create: () => Prepared): Prepared;
  /** Prepares a page that stands in for one whose `load` threw. */
  _recover?(navigation: Navigation, thrown: unknown, failed: Route): Prepared;
  /** Sees each fetched page's levels. With `isFresh` it brings the `kept` layouts, around `place`, up to date. */
  _takeLayouts?(fetched: Element[], kept: Element[], place: Element, isFresh?: boolean): void;
  /** Whether a deploy has replaced this build. */
  _isOutdated?(url: URL): Promise<boolean>;
  _transition?(change: () => void): Promise<unknown>;
} = {};

/** Called when the address changes, and when a navigation starts or ends. */
export const listeners = new Set<() => void>();

export const notify = (): void => listeners.forEach((listener) => listener());

/** An address that the app's code gave, relative to `from`. */
export const resolve = (url: string | URL, from: string | URL): URL =>
  new URL(extensions._toHref?.(`${url}`) ?? url, from);

export const detailsFor = (url: URL, params: LoadDetails["params"], signal: AbortSignal): LoadDetails => ({
  url,
  params,
  signal,
  fetch: (input, init) => fetch(typeof input == "string" ? new URL(input, url) : input, init),
});
