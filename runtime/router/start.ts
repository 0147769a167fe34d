import { addressOf, savePosition, shownAddresses, watchHistory } from "./history.js";
import { follow, pending, showCurrent } from "./navigate.js";
import { routes, type Route } from "./navigation.js";
import { levelsIn } from "./outlet.js";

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

const followLink = (event: MouseEvent): void => {
  const url = linkedUrl(event);
  // Any link may lead to a fragment, and Back must then find this position.
  if ((event.composedPath() as Element[]).some((node) => node.localName == "a")) savePosition();
  if (!url || event.defaultPrevented || event.button) return;
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  follow(url);
};

const showFirstPage = (): void => {
  // A classic script in the head runs before the outlet is parsed.
  if (document.readyState == "loading") return void setTimeout(showFirstPage);
  if (!shownAddresses.size && levelsIn().length) shownAddresses.add(addressOf(location));
  if (!pending) showCurrent();
};

/** Adds a page's route. The first one starts the router. */
export const addRoute = (...route: Route): void => {
  if (routes.push(route) < 2) {
    addEventListener("click", followLink);
    addEventListener("popstate", showCurrent);
    addEventListener("scrollend", savePosition);
    watchHistory();
    // The other pages have yet to add their routes.
    setTimeout(showFirstPage);
  }
  routes.sort();
};
