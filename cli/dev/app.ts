import { openAsBlob } from "node:fs";
import { join, normalize } from "node:path";
import { normalizePath, type Connect, type Plugin, type ViteDevServer } from "vite";
import { isComponentFile } from "../../adapter/files.js";
import { isWithin, posixRelative } from "../../adapter/folders.js";
import { isServerOnly } from "../../adapter/server-only.js";
import { createFileHandler, toNodeListener, type Handler } from "../../server/index.js";
import { entryCode } from "../build/entry.js";
import { globalScripts } from "../build/global-scripts.js";
import { SERVER_ENTRY_CODE } from "../build/server-bundle.js";
import { findSources, type Sources } from "../build/sources.js";
import type { Settings } from "../settings/schema.js";
import { hideServerSources } from "./private-files.js";
import { CLIENT_ENTRY, createPages, SERVER_ENTRY } from "./pages.js";
import { isShadowed } from "./shadowed.js";

/** Makes Vite serve an app: its entry modules, its assets and its pages. */
export function appPlugin(settings: Settings): Plugin[] {
  const { projectPath, assetPath, templatePath, relativeBasePath: base } = settings;
  let sources: Sources = findSources(settings);

  // Vite knows only "/app/", and the built app takes "/app" too.
  const completeBase: Connect.NextHandleFunction = (request, _response, next) => {
    request.url = request.url!.replace(/^[^?]*/, (path) => (`${path}/` === base ? base : path));
    next();
  };

  const assetNames = (): string[] => sources.copied.map((file) => posixRelative(assetPath, file));
  const withAssets = (next?: Handler): Handler =>
    createFileHandler({
      files: assetNames().map((name) => ({ name })),
      base,
      open: (name) => openAsBlob(join(assetPath, name)),
      next,
    });

  const serveAssets: Connect.NextHandleFunction = (request, response, next) => {
    const path = decode(request.url!.replace(/\?.*/, ""));
    if (!assetNames().some((name) => path === decode(base) + name)) return next();
    void toNodeListener(withAssets())(request, response);
  };

  /** Reloads the page for the changes that are no edit of a module. */
  function follow(server: ViteDevServer, event: string, path: string, hasFailed: boolean): void {
    const before = sources;
    if (event !== "change" && (isComponentFile(path) || isWithin(assetPath, path))) sources = findSources(settings);
    const isRestructured = JSON.stringify(before) !== JSON.stringify(sources);
    if (isRestructured || hasFailed)
      Object.values(server.environments).forEach(({ moduleGraph }) => moduleGraph.invalidateAll());
    // A page's data came from the server's modules. Vite sees to those that the browser has too.
    const modulesOf = (side: "client" | "ssr") => [
      ...(server.environments[side].moduleGraph.getModulesByFile(normalizePath(path)) ?? []),
    ];
    const isServerModule = modulesOf("ssr").length > 0 && (isServerOnly(path) || modulesOf("client").length === 0);
    if (isRestructured || hasFailed || isServerModule || path === templatePath || sources.copied.includes(path))
      server.ws.send({ type: "full-reload" });
  }

  const app: Plugin = {
    name: "prism:app",
    resolveId: (id) => (id === CLIENT_ENTRY || id === SERVER_ENTRY ? id : null),
    load: (id) =>
      id === CLIENT_ENTRY
        ? entryCode(sources, sources.components.map(normalizePath))
        : id === SERVER_ENTRY
          ? SERVER_ENTRY_CODE
          : null,
    configureServer(server) {
      const pages = createPages(server, settings, withAssets);
      server.watcher.add([projectPath, assetPath, ...(templatePath ? [templatePath] : [])]);
      server.watcher.on("all", (event, path) => follow(server, event, path, pages.takeFailure()));
      const answer = toNodeListener(pages.handler);
      server.middlewares.use(completeBase).use(hideServerSources(server)).use(serveAssets);
      server.middlewares.use((request, response, next) => {
        isShadowed(server, settings, request.url!).then((isSo) => (isSo ? answer(request, response) : next()), next);
      });
      // Returned, so that it comes after Vite's own middleware.
      return () => server.middlewares.use(answer);
    },
  };
  return [app, globalScripts((id) => sources.scripts.includes(normalize(id)))];
}

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
