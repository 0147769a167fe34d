import { whenParsed } from "../hydrate/start.js";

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

/** A page that came from the server is not navigated to, but needs its code all the same. */
export const importIfShown = (tag: string, importPage: () => Promise<unknown>): void =>
  whenParsed(() => document.querySelector(tag) && importPage());
