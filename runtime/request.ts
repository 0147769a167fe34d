/** What any code can know of the request that it runs for. */
export interface RequestScope {
  url: URL;
  /** Where `Router.goTo` was asked to go. As in the browser, that stands even if what it throws is caught. */
  destination?: string | URL;
}

/** Where a server keeps its scopes. Global, because the handler and the pages may each have a copy of this module. */
export const SCOPES = "prism-sfc.request";

type Holder = Record<symbol, { getStore(): RequestScope | undefined } | undefined>;

/** Nothing in the browser, or on a server outside a request. */
export const currentRequest = (): RequestScope | undefined => (globalThis as Holder)[Symbol.for(SCOPES)]?.getStore();
