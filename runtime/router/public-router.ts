import { cell } from "../reactive/cell.js";
import { currentRequest } from "../request.js";
import { extensions, listeners, pending, type GoToOptions } from "./navigation.js";
import { redirect } from "./outcomes.js";

export interface PublicRouter {
  /**
   * Shows the page at `url`, or leaves it to the browser if no page here has it.
   * If the page's code or data fails to load, the promise rejects and nothing changes.
   * On a server it throws a redirect, whether it is awaited or not.
   */
  goTo: (url: string | URL, options?: GoToOptions) => Promise<void>;
  /** Gets the data of the page and of its layouts again. The scroll position and the focus stay. */
  refresh: () => Promise<void>;
  /** The page's address. It is reactive, and a server render has it too. */
  readonly url: URL;
  /** Whether a navigation or a form waits for its page. It is reactive. */
  readonly isLoading: boolean;
}

const isOnServer = (): boolean => !!currentRequest() || typeof document == "undefined";

const goToOnServer = (url: string | URL): never => {
  const request = currentRequest();
  if (request) request.destination = url;
  redirect(url);
};

export const createRouter = (
  goTo: (url: string | URL, options: GoToOptions) => Promise<void>,
  refresh: () => Promise<void>,
): PublicRouter => {
  // As the markup shows them, so that code which comes late catches up at the next notice.
  const [href, isLoading] = [cell(extensions._firstHref ?? globalThis.location?.href), cell(false)];
  listeners.add(() => {
    href.value = location.href;
    isLoading.value = !!pending;
  });
  return {
    goTo: (url, options = {}) => (isOnServer() ? goToOnServer(url) : goTo(url, options)),
    refresh: () => refresh(),
    get url() {
      // The cell is for following it. With no page in the bundle, nothing tells the cell of a new fragment.
      if (!isOnServer()) return new URL(location.href, href.value);
      const request = currentRequest();
      if (request) return new URL(request.url);
      throw Error("Router.url is read in a render that has no address. Give the render function a context with a url.");
    },
    get isLoading() {
      return isLoading.value || !!pending;
    },
  };
};
