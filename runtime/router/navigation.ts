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

/** The tags of the pages and layouts that only a server can render. */
export const serverLoaded = new Set<string>();

export const findOutlet = (root: ParentNode = document): HTMLElement | null => root.querySelector("router-component");

/** The layouts from the outside in, and then the page. */
export const levelsIn = (root: ParentNode = document): HTMLElement[] => [
  ...root.querySelectorAll<HTMLElement>("router-component>[ssr],[routed]"),
];

/** Each is set by the module of one feature, so that a bundle has only those that it uses. */
export const extensions: {
  /** Adds the base path. */
  _toHref?(url: string): string;
  /** Where the document began, for code that is loaded later. */
  _firstHref?: string;
  /** Gets a page as HTML where it must, and else calls `create`. */
  _fetchPage?(navigation: Navigation, tags: string[], create: () => Prepared): Prepared;
  /** Prepares a page that stands in for one whose `load` threw. */
  _recover?(navigation: Navigation, thrown: unknown, failed: Route): Prepared;
  /** Sees each fetched page's levels. With `isFresh` it brings the `kept` layouts, around `place`, up to date. */
  _takeLayouts?(fetched: Element[], kept: Element[], place: Element, isFresh?: boolean): void;
  /** Has a layout's code forget the markup that `replace` takes away. A layout with no code needs none. */
  _renew?(layout: Element, replace: () => void): void;
  /** Whether a deploy has replaced this build. */
  _isOutdated?(url: URL): Promise<boolean>;
  _transition?(change: () => void): Promise<unknown>;
} = {};

/** Called when the address changes, and when a navigation starts or ends. */
export const listeners = new Set<() => void>();

export const notify = (): void => listeners.forEach((listener) => listener());

/** What the router waits for: a navigation's page, or its own code. */
export let pending: (Manner & Partial<Navigation>) | undefined;

export const setPending = (navigation?: typeof pending): void => {
  pending = navigation;
  notify();
};

/** Drops the navigation that is under way, if any, in favour of this one. */
export const supersede = (navigation?: Navigation): void => {
  pending?._controller?.abort();
  setPending(navigation);
};
