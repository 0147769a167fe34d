import { noteHead } from "./first-head.js";
import { linksOtherFiles, takeHead } from "./head.js";
import {
  extensions,
  findOutlet,
  levelsIn,
  routes,
  serverLoaded,
  type Navigation,
  type Prepared,
} from "./navigation.js";
import { redirect } from "./outcomes.js";
import { countKept, createStandIn, putInside } from "./outlet.js";
import { readDocument, requestPage } from "./fetch-html.js";

/** Lets the router fetch pages as HTML. The server says on the outlet whether it has the data of others than `tags`. */
export const useServerPages = (...tags: string[]): void => {
  for (const tag of tags) serverLoaded.add(tag);
  noteHead();
  extensions._fetchPage = fetchPage;
};

const fetchPage = async (navigation: Navigation, tags: string[], create: () => Prepared): Prepared => {
  const { _url: url, _posted: posted } = navigation;
  const policy = findOutlet()!.dataset.fetch;
  const loaded = tags.slice(navigation._isFresh ? 0 : countKept(tags));
  const mustFetch = navigation._isFetched || policy == "all" || loaded.some((tag) => serverLoaded.has(tag));
  if (!mustFetch && !policy) return create();

  const response = await (posted ??
    requestPage(url, { signal: navigation._controller.signal }, mustFetch ? "1" : "ask"));
  const location = response.headers.get("prism-location");
  if (location !== null) redirect(new URL(location, url));
  if (response.status == 204 && !mustFetch) return create();
  // A static host adds a final slash.
  if (response.redirected) navigation._url = new URL(response.url + url.hash);
  const fetched = await readDocument(response);
  const levels = levelsIn(fetched);
  if (!levels.length) return navigation._prepareAnswer?.(response, tags);

  // It may be the "*" page or the error page, or a layout that does not show its slot.
  const route = routes.find((each) => each[2].includes(levels.at(-1)!.localName));
  await route?.[3]?.();
  if (!route || navigation._url.origin != url.origin || linksOtherFiles(fetched)) return;
  return () => {
    takeHead(fetched);
    document.adoptNode(levels[0]);
    const kept = countKept(levels.map((level) => level.localName));
    const place = createStandIn();
    putInside(kept, place);
    extensions._takeLayouts?.(levels, levelsIn().slice(0, kept), place, navigation._isFresh);
    place.replaceWith(levels[kept]);
  };
};
