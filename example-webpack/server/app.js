import pages from "prism-sfc/pages";
import { createHandler } from "prism-sfc/server";
import news from "../data/news.json" with { type: "json" };
import { createApi } from "./api.js";
import { readClientBuild } from "./client-build.js";
import shell from "./shell.html" with { type: "text" };
import { createStore } from "./store.js";

/** The whole site, as a function from a Request to a Response. */
export function createApp(clientFolder) {
  const store = createStore(news);
  const api = createApi(store);
  const { assets, serveFile } = readClientBuild(clientFolder);

  // The server reads the store itself. In the browser, each page's `load` asks the API for the same data.
  const dataByTag = {
    "feed-page": () => store.feed(),
    "story-page": ({ id }) => store.story(id),
    "user-page": ({ handle }) => store.user(handle),
  };
  const renderPage = createHandler({
    pages,
    assets,
    context: () => ({ shell }),
    data: ({ tag, params }) => dataByTag[tag]?.(params),
  });

  return async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname.startsWith("/api/")) return api(request, pathname);
    return serveFile(pathname) ?? renderPage(request);
  };
}
