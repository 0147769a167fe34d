import { dirname, resolve } from "node:path";
import { findBrowsers } from "../../adapter/browsers.js";
import { hash, isComponentFile, isFile } from "../../adapter/files.js";
import { createAsyncHost, type AsyncTool } from "../../adapter/host.js";
import { report, type BuildError } from "../../adapter/report.js";
import { needsPreprocessing, preprocess } from "../../adapter/styles/index.js";
import { chain } from "../../adapter/styles/maps.js";
import { isInPackage } from "../../adapter/styles/packages.js";
import { splitUrl } from "../../adapter/urls.js";
import { finishSheet, untilAnswered, type SourceMap, type StyleSource } from "../../core/tooling.js";
import { missingFile, sheetDiagnostic, styleDiagnostic } from "./errors.js";

/** One module's CSS, lowered, with its `@import`s inlined. Plain data, so that Rollup can cache it. */
export interface Stylesheet {
  code: string;
  map: SourceMap;
  /** By the placeholder that stands for each in a `url()`. */
  assets: Record<string, { file: string; suffix: string }>;
}

interface Source {
  code: string;
  map?: SourceMap;
}

/** Applies the project's PostCSS config to a plain stylesheet. */
export async function preprocessFile(
  file: string,
  text: string,
  tool: AsyncTool,
  dev: boolean,
  warn: (warning: BuildError) => void,
): Promise<Source> {
  const style: StyleSource = { file, text, language: "css", isInline: false, dev };
  if (!needsPreprocessing(style, tool)) return { code: text };
  const { code, map, problems } = await preprocess(style, tool);
  report(
    problems.map((problem) => styleDiagnostic(problem, file)),
    warn,
  );
  return { code, map };
}

/** Bundles the CSS `source` of `file`, which is a component or a plain stylesheet. */
export async function loadStylesheet(file: string, source: Source, tool: AsyncTool, dev: boolean): Promise<Stylesheet> {
  const browserslist = findBrowsers(file, dev, tool.watch);
  // A component has been checked, and neither a package's CSS nor a plugin's is the user's to correct.
  const isChecked = (path: string): boolean =>
    !isComponentFile(path) && !isInPackage(path) && !(path === file && source.map);
  const urls = new Map<string, { url: string; importer: string }>();
  const link = (url: string, importer: string): string => {
    const placeholder = `prism-asset-${hash(`${importer} ${url}`)}`;
    urls.set(placeholder, { url, importer });
    return placeholder;
  };
  const { code, map, problems } = await untilAnswered(createAsyncHost(tool), (host) => {
    urls.clear();
    return finishSheet(source.code, { file, host, link, isChecked, browserslist, minify: !dev });
  });
  report(problems.map(sheetDiagnostic), () => {});
  const assets: Stylesheet["assets"] = {};
  for (const [placeholder, { url, importer }] of urls) {
    assets[placeholder] = { file: await findFile(url, importer, tool), suffix: splitUrl(url).suffix };
  }
  return { code, map: chain(map, file, source.map), assets };
}

/** A URL in CSS is relative even with no `./`. Failing that, it may name a package or an alias. */
async function findFile(url: string, importer: string, tool: AsyncTool): Promise<string> {
  const { path } = splitUrl(url);
  const beside = resolve(dirname(importer), path);
  const file = isFile(beside) ? beside : ((await tool.resolve(path, importer, "value")) ?? beside);
  tool.watch(file);
  if (!isFile(file)) throw missingFile(url, importer);
  return file;
}
