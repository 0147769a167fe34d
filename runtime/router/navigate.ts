type Params = Record<string, string>;
type Page = HTMLElement & { load?(params: Params, details: { url: URL }): unknown };

/** One `@Page` pattern. Of two that match a path, the one whose rank sorts first is the more specific. */
export type Route = [rank: string, regex: RegExp, tag: string, layoutTag?: string, importPage?: () => Promise<unknown>];

export const routes: Route[] = [];

let latest: URL | undefined;
let shownAddress: string | undefined;

/** Two URLs with the same address are one page. */
const addressOf = (url: URL | Location): string => url.pathname + url.search;

const find = (selector: string): HTMLElement | null => document.querySelector(selector);

/** Not while Back waits for its page: the entry is then no longer that of the page on show. */
export const savePosition = (): unknown =>
  addressOf(location) == shownAddress && history.replaceState({ ...history.state, left: scrollX, top: scrollY }, "");

/** Hands a navigation to the browser. At the start that would load the same document for ever. */
const leave = (url: URL, isCurrent?: boolean): unknown =>
  isCurrent ? shownAddress && location.reload() : url.protocol == "javascript:" || location.assign(url);

/** `isCurrent` where the browser is at `url` already: on Back and Forward, and at the start. */
export const navigate = async (url: URL, isCurrent?: boolean): Promise<unknown> => {
  latest = url;
  const outlet = find("router-component");
  const [, regex, tag, layoutTag, importPage] = routes.find((route) => route[1].test(url.pathname)) ?? [];
  if (!outlet || !regex || url.origin != location.origin || (url.hash && addressOf(url) == shownAddress)) {
    return leave(url, isCurrent);
  }

  const params: Params = { ...regex.exec(url.pathname)!.groups };
  let shown = layoutTag && find(layoutTag + " [routed]");
  let page!: Page, layout: Page | undefined;
  try {
    for (const name in params) params[name] = decodeURIComponent(params[name]);
    await importPage?.();
    page = document.createElement(tag!);
    if (layoutTag && !shown) layout = document.createElement(layoutTag);
    await Promise.all([layout?.load?.(params, { url }), page.load?.(params, { url })]);
  } catch (error) {
    if (latest == url) throw error;
  }
  if (latest != url) return;

  savePosition();
  // Left to itself, the browser would scroll this page to the position of the one that Back is waiting for.
  history.scrollRestoration = "manual";
  if (url.href != location.href) history.pushState(null, "", url);
  document.title = outlet.dataset.title ??= document.title;
  if (!shown) {
    // A stand-in, so that the page is connected once, and not again when the layout moves it to its slot.
    shown = document.createElement("p");
    layout?.append(shown);
    outlet.replaceChildren(layout ?? shown);
  }
  page.setAttribute("routed", "");
  shown.replaceWith(page);

  if (shownAddress) {
    // The keyboard and screen readers start again from here, and the page does not stay focusable.
    page.setAttribute("tabindex", "-1");
    (find("[routed] [autofocus]") ?? page).focus();
    page.removeAttribute("tabindex");
  }
  shownAddress = addressOf(url);
  scrollTo({ left: 0, top: 0, ...history.state });
  // The browser's own jump to a fragment also sets `:target`.
  if (url.hash && !history.state) location.replace(url);
};

/** A failure is left to the server, which can show the page or say what is wrong with it. */
export const follow = (url: URL, isCurrent?: boolean): unknown =>
  navigate(url, isCurrent).catch((error) => {
    reportError(error);
    leave(url, isCurrent);
  });

/** Catches up with the browser's address. */
export const showCurrent = (): void => {
  latest = undefined;
  if (addressOf(location) != shownAddress) follow(new URL(location.href), true);
  else scrollTo({ ...history.state });
};

export const showFirstPage = (): void => {
  // A classic script in the head runs before the outlet is parsed.
  if (document.readyState == "loading") return void setTimeout(showFirstPage);
  if (find("router-component>[ssr]")) shownAddress = addressOf(location);
  if (!latest) showCurrent();
};
