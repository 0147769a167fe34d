import { notify, type Manner } from "./navigation.js";

/** Two URLs with the same address are one page. */
export const addressOf = (url: URL | Location): string => url.pathname + url.search;

/** The addresses of the page on show: the one that it came with, and those that the app has given it since. */
export const shownAddresses = new Set<string>();

/** False before the first page, and while Back waits for its page. */
export const isShown = (url: URL | Location = location): boolean => shownAddresses.has(addressOf(url));

/** The position joins the app's own state, unless that is something to which no field can be added. */
export const savePosition = (): void => {
  const { state } = history;
  if (isShown() && (state ?? {}).constructor?.name == "Object")
    history.replaceState({ ...state, left: scrollX, top: scrollY }, "");
};

/** No event tells of the app's own `pushState` or `replaceState`. */
export const watchHistory = (): void => {
  for (const name of ["pushState", "replaceState"] as const) {
    const change = history[name];
    history[name] = (...values) => {
      const [before, wasShown] = [addressOf(location), isShown()];
      change.apply(history, values);
      if (wasShown && name == "replaceState") shownAddresses.delete(before);
      if (wasShown) shownAddresses.add(addressOf(location));
      if (values[2] != null) notify();
    };
  }
};

/** Hands a navigation to the browser. At the start that would load the same document for ever. */
export const leave = (url: URL, { replace, _isCurrent, _isFresh }: Manner): void => {
  const isHere = url.origin == location.origin && addressOf(url) == addressOf(location);
  if (_isCurrent || (_isFresh && isHere)) {
    if (shownAddresses.size || _isFresh) location.reload();
  } else if (url.protocol != "javascript:") location[replace ? "replace" : "assign"](url);
};
