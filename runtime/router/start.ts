import { follow, routes, savePosition, showCurrent, showFirstPage, type Route } from "./navigate.js";

const followLink = (event: MouseEvent): void => {
  // The path, because a link in a shadow root is not the event's target.
  const link = (event.composedPath() as HTMLAnchorElement[]).find((node) =>
    node.matches?.("[relative]:not([download])"),
  );
  if (link?.origin != location.origin || (link.target && link.target != "_self")) return;
  if (event.defaultPrevented || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)
    return;
  event.preventDefault();
  follow(new URL(link.href));
};

/** Adds a page's route. The first one starts the router. */
export const addRoute = (...route: Route): void => {
  if (routes.push(route) < 2) {
    addEventListener("click", followLink);
    addEventListener("popstate", showCurrent);
    addEventListener("scrollend", savePosition);
    // The other pages have yet to add their routes.
    setTimeout(showFirstPage);
  }
  routes.sort();
};
