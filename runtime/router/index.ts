import { navigate } from "./navigate.js";

/** What `load` gets after the route's parameters. A server adds more of its own. */
export interface LoadDetails {
  /** Where the navigation leads. `location` does not change until the page has loaded. */
  url: URL;
}

let toHref = (url: string): string => url;

/** Lets a site below a base path add that path. */
export const setHrefResolver = (resolve: typeof toHref): unknown => (toHref = resolve);

export const Router = {
  /**
   * Shows the page at `url`, or leaves it to the browser if no page here has it.
   * If the page's code or data fails to load, the promise rejects and nothing changes.
   */
  goTo: async (url: string | URL): Promise<unknown> => navigate(new URL(toHref(`${url}`), location.href)),
};
