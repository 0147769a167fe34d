import { whenParsed } from "../shared/when-parsed.js";
import { reloadOnce } from "./reload.js";
import { linkedUrl } from "./listen.js";
import { findRoute } from "./navigation.js";

/** Long enough for a pointer that only crosses a link. */
const RESTING_MS = 40;

const loading = new Map<string, Promise<unknown>>();

const linkStylesheet = (href: string): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href, onload: resolve });
    // The server links the styles of the first page.
    const linked = [...document.querySelectorAll<HTMLLinkElement>("link[rel=stylesheet]")];
    if (linked.some((other) => other.href == link.href)) return resolve(link);
    link.onerror = () => {
      link.remove();
      loading.delete(href);
      reject(Error(`Failed to load ${href}`));
    };
    document.head.append(link);
  });

/** Rollup leaves it to us to load a chunk's CSS. `hrefs` are separated by spaces. */
export const loadStyles = (hrefs: string): Promise<unknown> =>
  Promise.all(
    hrefs.match(/\S+/g)?.map((href) => loading.get(href) ?? loading.set(href, linkStylesheet(href)).get(href)) ?? [],
  );

/** A page that came from the server is not navigated to, but needs its code all the same. A deploy may have removed that. */
export const importIfShown = (tag: string, importPage: () => Promise<unknown>): void =>
  whenParsed(() => {
    if (document.querySelector(tag)) importPage().catch((error) => reloadOnce() || reportError(error));
  });

let resting: ReturnType<typeof setTimeout> | undefined;

/** A failure here is met again by the navigation, if there is one. */
const preload = (event: Event): void => {
  const url = linkedUrl(event);
  const importPage = url && findRoute(url)?.[3];
  clearTimeout(resting);
  if (importPage) resting = setTimeout(() => importPage().catch(() => {}), RESTING_MS);
};

/** Calls a listener when the pointer or the focus comes to an element, which is then likely to be used. */
export const onApproach = (listener: (event: Event) => void): void => {
  addEventListener("pointerover", listener);
  addEventListener("focusin", listener);
};

/** Starts on a page's code when the pointer or the focus rests on a link to it. */
export const preloadPages = (): void => onApproach(preload);
