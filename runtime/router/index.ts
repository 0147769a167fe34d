import { cell } from "../reactive/cell.js";
import { currentRequest } from "../request.js";
import { noteFocus } from "./focus.js";
import { navigate, pending, takingOver } from "./navigate.js";
import { listeners, resolve, type GoToOptions } from "./navigation.js";
import { redirect } from "./outcomes.js";
import { refresh } from "./refresh.js";

export { setHrefResolver } from "./base.js";
export type { GoToOptions, LoadDetails } from "./navigation.js";
export { error, invalid, redirect } from "./outcomes.js";
export type { CookieOptions, Cookies, Locals, ServerVisit } from "./outcomes.js";

const isOnServer = (): boolean => !!currentRequest() || typeof document == "undefined";

const followRouter = (): { _href: { value?: string }; _isLoading: { value: boolean } } => {
  const [_href, _isLoading] = [cell(globalThis.location?.href), cell(!!pending)];
  listeners.add(() => {
    _href.value = location.href;
    _isLoading.value = !!pending;
  });
  return { _href, _isLoading };
};

const state = /* @__PURE__ */ followRouter();

const goTo = async (url: string | URL, { replace, keepFocus, keepScroll }: GoToOptions): Promise<void> => {
  // The call may come from the pending navigation's `load`, and is then a redirect.
  const manner = pending ? takingOver(pending) : {};
  await navigate(resolve(url, location.href), {
    ...manner,
    replace: replace || manner.replace,
    keepScroll,
    _noteFocus: keepFocus ? noteFocus : undefined,
  });
};

const goToOnServer = (url: string | URL): never => {
  const request = currentRequest();
  if (request) request.destination = url;
  redirect(url);
};

export const Router = {
  /**
   * Shows the page at `url`, or leaves it to the browser if no page here has it.
   * If the page's code or data fails to load, the promise rejects and nothing changes.
   * On a server it throws a redirect, whether it is awaited or not.
   */
  goTo: (url: string | URL, options: GoToOptions = {}): Promise<void> =>
    isOnServer() ? goToOnServer(url) : goTo(url, options),

  /** Gets the data of the page and of its layouts again. The scroll position and the focus stay. */
  refresh: (): Promise<void> => refresh(),

  /** The page's address. It is reactive, and a server render has it too. */
  get url(): URL {
    // The cell is for following it. With no page in the bundle, nothing tells the cell of a new fragment.
    if (!isOnServer()) return new URL(location.href, state._href.value);
    const request = currentRequest();
    if (request) return new URL(request.url);
    throw Error("Router.url is read in a render that has no address. Give the render function a context with a url.");
  },

  /** Whether a navigation or a form waits for its page. It is reactive. */
  get isLoading(): boolean {
    return state._isLoading.value;
  },
};
