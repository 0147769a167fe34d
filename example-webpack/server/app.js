import { openAsBlob, readdirSync, readFileSync } from "node:fs";
import pages from "prism-sfc/pages";
import { createFileHandler, createHandler } from "prism-sfc/server";
import news from "../data/news.json" with { type: "json" };
import { createApi } from "./api.js";
import shell from "./shell.html" with { type: "text" };
import { createStore } from "./store.js";

const ASSET_LIST = "prism-assets.json";

/** The whole site, as a function from a Request to a Response. */
export function createApp(clientFolder) {
  const store = createStore(news);
  const api = createApi(store);
  const inClient = (name) => new URL(name, clientFolder);

  // The server reads the store itself. In the browser, each page's `load` asks the API for the same data.
  const dataByTag = {
    "feed-page": () => store.feed(),
    "story-page": ({ id }) => store.story(id),
    "user-page": ({ handle }) => store.user(handle),
  };
  const renderPage = createHandler({
    pages,
    assets: JSON.parse(readFileSync(inClient(ASSET_LIST), "utf8")),
    context: () => ({ shell }),
    data: ({ tag, params }) => dataByTag[tag]?.(params),
  });

  return createFileHandler({
    base: "/assets/",
    files: readdirSync(clientFolder).flatMap((name) => (name === ASSET_LIST ? [] : { name, hashed: true })),
    open: (name) => openAsBlob(inClient(name)),
    next(request) {
      const { pathname } = new URL(request.url);
      return pathname.startsWith("/api/") ? api(request, pathname) : renderPage(request);
    },
  });
}
