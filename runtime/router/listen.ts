// What a document needs from the start: no click, Back or scroll position may be missed.

import { addressOf, isShown, savePosition, shownAddresses, watchHistory } from "./history.js";
import { levelsIn, pending, routes, supersede, type Manner, type Route } from "./navigation.js";

export type Follow = (url: URL, manner?: Manner) => unknown;

/** The address of the link that an event is on, if the router is to follow it. */
export const linkedUrl = (event: Event): URL | undefined => {
  // The path, because a link in a shadow root is not the event's target.
  const link = (event.composedPath() as Element[]).find((node) =>
    node.matches?.("[relative]:any-link:not([download])"),
  );
  if (!link || !/^(_self)?$/.test(link.getAttribute("target") ?? "")) return;
  // A link in SVG has no parts of a URL, and its `href` is an object.
  const { href } = link as HTMLAnchorElement | SVGAElement;
  const plain = Object.assign(document.createElement("a"), { href: (href as SVGAnimatedString).baseVal ?? href });
  if (plain.origin == location.origin) return new URL(plain.href);
};

const listen = (follow: Follow): void => {
  const followLink = (event: MouseEvent): void => {
    const url = linkedUrl(event);
    // Any link may lead to a fragment, and Back must then find this position.
    if ((event.composedPath() as Element[]).some((node) => node.localName == "a")) savePosition();
    if (!url || event.defaultPrevented || event.button) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    follow(url);
  };

  /** Catches up with the browser's address. */
  const showCurrent = (): void => {
    if (!isShown()) return void follow(new URL(location.href), { _isCurrent: true });
    supersede();
    scrollTo({ ...history.state });
  };

  const showFirstPage = (): void => {
    // A classic script in the head runs before the outlet is parsed.
    if (document.readyState == "loading") return void setTimeout(showFirstPage);
    if (!shownAddresses.size && levelsIn().length) shownAddresses.add(addressOf(location));
    if (!pending) showCurrent();
  };

  addEventListener("click", followLink);
  addEventListener("popstate", showCurrent);
  addEventListener("scrollend", savePosition);
  watchHistory();
  // The other pages have yet to add their routes.
  setTimeout(showFirstPage);
};

/** The first routes start the router. */
export const addRoutes = (follow: Follow, ...added: Route[]): void => {
  if (!routes.length) listen(follow);
  routes.push(...added);
  routes.sort();
};
