import { isCSSRequest, type DevEnvironment } from "vite";
import { escape } from "../../runtime/server/escape.js";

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
      const css = await client.transformRequest(url.replace(/\?|$/, (mark) => `?direct${mark && "&"}`));
      if (css) html += `<style data-vite-dev-id="${escape(id)}">${css.code.replace(/<\/(?=style)/gi, "<\\/")}</style>`;
    } else if (/\.prism$/.test(id) || (/\.m?[jt]s$/.test(id) && !id.includes("node_modules"))) {
      await client.transformRequest(url);
      for (const imported of client.moduleGraph.getModuleById(id)?.importedModules ?? [])
        await visit(imported.url, imported.id).catch(() => {});
    }
  }

  // The browser meets any error for itself, and shows it.
  await visit(entry, entry).catch(() => {});
  return html;
}
