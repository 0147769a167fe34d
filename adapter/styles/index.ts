import { dirname } from "node:path";
import type { Preprocessed, StyleSource } from "../../core/tooling.js";
import { rebaseUrls } from "./maps.js";
import { isInPackage } from "./packages.js";
import { findPostcssConfig, loadPostcssConfig } from "./postcss-config.js";
import { runPostcss } from "./postcss.js";
import { runSass } from "./sass.js";
import type { StyleTool } from "./tool.js";

/** The config file for a sheet. One that a package ships was for building that package. */
function configFileFor(file: string, { watch }: Pick<StyleTool, "watch">): string | undefined {
  const project = isInPackage(file) ? file.replace(/[\\/]node_modules[\\/].*/, "") : dirname(file);
  return findPostcssConfig(project, watch);
}

export function needsPreprocessing({ file, language }: StyleSource, tool: Omit<StyleTool, "resolve">): boolean {
  const given = tool.styles?.postcss;
  return language === "scss" || !!(given === undefined ? configFileFor(file, tool) : given);
}

/** Runs Sass where the block asks for it, and then the project's PostCSS plugins. */
export async function preprocess(style: StyleSource, tool: StyleTool): Promise<Preprocessed> {
  const { file, text, language, dev } = style;
  const css = language === "scss" ? rebaseUrls(await runSass(style, tool), file) : { code: text, problems: [] };
  const given = tool.styles?.postcss;
  const configFile = given === undefined ? configFileFor(file, tool) : undefined;
  const config = configFile ? await loadPostcssConfig(configFile, dev, file) : given;
  if (!config || !css.code) return css;
  if ("code" in config) return { ...css, problems: [...css.problems, { problem: config }] };
  tool.styles?.onPostcss?.(config);
  return rebaseUrls(await runPostcss(css, style, config, tool), file);
}
