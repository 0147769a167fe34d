import { extname, join } from "node:path";
import { isCSSRequest, type ResolvedConfig, type ViteDevServer } from "vite";
import { isFile } from "../../adapter/files.js";
import { isFolder } from "../../adapter/folders.js";
import { splitUrl } from "../../adapter/urls.js";
import { matchRoute } from "../../runtime/server/pages/index.js";
import { describeApp } from "../../server/pipeline/app.js";
import { proxyTargetOf } from "../preview/site.js";
import type { Settings } from "../settings/schema.js";
import { loadServerEntry } from "./pages.js";

const MODULE = /^@|^[^?]*\.(prism|[cm]?[jt]sx?)(\?|$)|[?&]import\b/;

/**
 * Whether an address is the app's, though Vite would answer it with a file: `/shelf` with `shelf.json` or
 * `shelf/index.ts`, and a route for `/feed.xml` with a file of that name.
 */
export async function isShadowed(server: ViteDevServer, settings: Settings, url: string): Promise<boolean> {
  const { root, base } = server.config;
  const address = url.slice(base.length);
  if (settings.context === "client" || !url.startsWith(base) || MODULE.test(address) || isCSSRequest(url)) return false;
  const name = splitUrl(address).path;
  const isExact = isFile(join(root, name));
  if (!isExact && !isCompleted(server.config, name)) return false;

  // An app that does not compile has an error to show in place of its page.
  const entry = await loadServerEntry(server).catch(() => undefined);
  if (!entry) return !isExact;
  if (proxyTargetOf(settings, entry.pages, url) !== undefined) return false;
  if (!isExact) return true;
  // A pattern such as `/*path` would take the images that modules import.
  const match = matchRoute(describeApp(entry.pages).targets, url.replace(/\?.*/, ""));
  return !!match && !match.isNotFound && Object.keys(match.params).length === 0;
}

/**
 * Vite takes a path with no extension for an import, and tries each. The browser's own imports always have one. Vite's
 * resolver is not asked, as it may not yet know of a file that an action has just written.
 */
function isCompleted({ root, resolve }: ResolvedConfig, name: string): boolean {
  if (extname(name) || /(^|\/)$/.test(name)) return false;
  const path = join(root, name);
  return isFolder(path) || resolve.extensions.some((extension) => isFile(path + extension));
}
