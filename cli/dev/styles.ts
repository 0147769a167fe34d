import { isCSSRequest, type DevEnvironment } from "vite";
import type { BuildError } from "../../adapter/report.js";
import { escape } from "../../runtime/server/escape.js";
import { importsOf } from "./private-files.js";

/**
 * The app's CSS as `style` elements. Vite applies styles from script, so a server-rendered page would first show
 * without them. Its client takes over the elements that carry a module's id.
 */
export async function firstStyles(client: DevEnvironment, entry: string): Promise<string> {
  const seen = new Set<string>();
  let html = "";

  async function visit(url: string, id: string | null): Promise<void> {
    if (seen.has(url) || !id) return;
    seen.add(url);
    if (isCSSRequest(url)) {
      if (/[?&](raw|url|inline)\b/.test(url)) return;
      const css = await client.transformRequest(url.replace(/\?|$/, (mark) => `?direct${mark && "&"}`));
      if (css) html += `<style data-vite-dev-id="${escape(id)}">${css.code.replace(/<\/(?=style)/gi, "<\\/")}</style>`;
    } else if (!/[/\\]node_modules[/\\]\.vite[/\\]|[/\\]dist[/\\]runtime[/\\]/.test(id)) {
      await client.transformRequest(url);
      const module = client.moduleGraph.getModuleById(id);
      for (const imported of module ? importsOf(module) : []) await visit(imported.url, imported.id).catch(rethrowLeak);
    }
  }

  await visit(entry, entry).catch(rethrowLeak);
  return html;
}

/** The browser meets any other error for itself, and shows it. This one fails the page, as it would fail the build. */
function rethrowLeak(error: Partial<BuildError>): void {
  if (error.diagnostics?.some(({ code }) => code === "server-only-import" || code === "node-import")) throw error;
}
