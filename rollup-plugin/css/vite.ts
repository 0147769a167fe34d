import { join, resolve } from "node:path";
import type { Plugin, Result, Root } from "postcss";
import {
  findPostcssConfig,
  loadPostcss,
  loadPostcssConfig,
  type PostcssConfig,
} from "../../adapter/styles/postcss-config.js";
import type { StyleHabits } from "../../adapter/styles/tool.js";
import type { Problem } from "../../core/tooling.js";
import {
  choosesLightning,
  holdsRules,
  leavesMinifierOpen,
  LIGHTNING_WARNING,
  minifyForVite,
  type ViteCssConfig,
} from "./vite-minify.js";

/** Vite takes any id that ends in `.css` into its own pipeline. A query cannot shadow a real file. */
export const STYLE_QUERY = "?prism&lang.css";

/** The component whose styles a module id asks for. Vite may add parameters of its own. */
export const styleOwner = (id: string): string | undefined => /^(.*\.prism)\?(?:.*&)?prism&lang\.css/.exec(id)?.[1];

/** Divides the work on styles between the compiler and Vite. */
export function createViteStyles() {
  const habits: StyleHabits = {};
  const warnings: string[] = [];
  let minifies = false;
  let resolved: ViteCssConfig = {};

  return {
    habits,

    /** Gives what to add to the config. */
    async config(config: ViteCssConfig, { command, mode }: { command: string; mode: string }): Promise<ViteCssConfig> {
      const isLightning = choosesLightning(config);
      if (isLightning) warnings.push(LIGHTNING_WARNING);
      minifies = command === "build" && !isLightning && leavesMinifierOpen(config);
      const build = minifies ? { cssMinify: false } : {};

      const found = await postcssOf(config, command === "serve" || mode === "development");
      if (found && "code" in found) warnings.push(`${found.message} ${found.fix}`);
      habits.postcss = found && !("code" in found) ? found : null;
      if (!habits.postcss) return { build };
      const plugins = habits.postcss.plugins.map((plugin) => exceptForComponents(plugin as Plugin));
      const postcss = { ...habits.postcss.options, plugins };
      if (typeof config.css?.postcss !== "object") return { build, css: { postcss } };
      // Vite would add a list that is returned to the one that it has.
      config.css = { ...config.css, postcss };
      return { build };
    },

    configResolved(config: ViteCssConfig & { logger: { warn(message: string): void } }): void {
      resolved = config;
      habits.sass = config.css?.preprocessorOptions?.scss;
      for (const warning of warnings.splice(0)) config.logger.warn(`[prism-sfc] ${warning}`);
    },

    transform: (css: string, id: string) => (minifies && holdsRules(id) ? minifyForVite(css, id, resolved) : null),
  };
}

/** The PostCSS set-up that Vite would use. */
export async function postcssOf(
  { root = ".", css }: ViteCssConfig,
  dev: boolean,
): Promise<PostcssConfig | Problem | undefined> {
  if (css?.transformer === "lightningcss") return undefined;
  if (typeof css?.postcss !== "object") {
    const file = findPostcssConfig(resolve(css?.postcss ?? root));
    return file === undefined ? undefined : loadPostcssConfig(file, dev);
  }
  const { plugins = [], ...options } = css.postcss;
  if (plugins.length === 0) return undefined;
  const postcss = await loadPostcss(join(resolve(root), "package.json"));
  return { postcss, options, plugins: postcss(plugins as Plugin[]).plugins };
}

/** A component's styles come to Vite's pipeline when the plugin has seen them already. */
function exceptForComponents(plugin: Plugin | ((root: Root, result: Result) => unknown)): unknown {
  const hasSeen = ({ opts }: Result): boolean => !!styleOwner(opts.from ?? "");
  if (typeof plugin === "function")
    return (root: Root, result: Result) => (hasSeen(result) ? undefined : plugin(root, result));
  const prepare = (result: Result): object => (hasSeen(result) ? {} : { ...plugin, ...plugin.prepare?.(result) });
  return { postcssPlugin: plugin.postcssPlugin, prepare };
}
