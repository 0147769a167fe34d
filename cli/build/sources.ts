import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isComponentFile, isFile } from "../../adapter/files.js";
import { isWithin, listFiles } from "../../adapter/folders.js";
import type { PageOptions } from "../../adapter/pages/options.js";
import { isHooksFile, isRouteFile, readRoute } from "../../adapter/pages/server-files.js";
import { resolveInNode } from "../../rollup-plugin/resolve.js";
import { shown, UsageError } from "../errors.js";
import type { Settings } from "../settings/schema.js";

/** An app's files, as sorted absolute paths. */
export interface Sources {
  components: string[];
  /** Routes and hooks. */
  serverFiles: string[];
  scripts: string[];
  styles: string[];
  /** The assets that are copied as they are. */
  copied: string[];
}

const filesIn = (folder: string, { outputPath, serverOutputPath }: Settings): string[] =>
  listFiles(folder, { skipped: [outputPath, serverOutputPath] });

export function listComponents(settings: Settings): string[] {
  return filesIn(settings.projectPath, settings).filter(isComponentFile);
}

function listServerFiles(settings: Settings): string[] {
  const isServed = (file: string): boolean =>
    isRouteFile(file)
      ? !!readRoute(file, readFileSync(file)).route
      : isHooksFile(file) && dirname(file) === settings.projectPath;
  return filesIn(settings.projectPath, settings).filter(isServed);
}

const hasSass = ({ root }: Settings): boolean =>
  ["sass", "sass-embedded"].some((name) => resolveInNode(name, join(root, "package.json")));

export function findSources(settings: Settings): Sources {
  const { assetPath } = settings;
  const assets = filesIn(assetPath, settings).filter((file) => !isComponentFile(file));
  const below = (folder: string, pattern: RegExp): string[] =>
    assets.filter((file) => isWithin(join(assetPath, folder), file) && pattern.test(file));
  const code = below("scripts", /\.m?[jt]s$/);
  const stylesheets = below("styles", hasSass(settings) ? /\.(css|s[ac]ss)$/ : /\.css$/);
  const bundled = new Set([...code, ...stylesheets]);
  // A partial is there to be imported, and Sass with a CSS file of its name has been compiled already.
  const isEntry = (file: string): boolean =>
    file.endsWith(".css") || !(basename(file).startsWith("_") || bundled.has(file.replace(/\w+$/, "css")));
  return {
    components: listComponents(settings),
    serverFiles: listServerFiles(settings),
    scripts: code.filter((file) => !/\.d\.m?ts$/.test(file)),
    styles: stylesheets.filter(isEntry),
    copied: assets.filter((file) => !bundled.has(file)),
  };
}

export function requireSources(settings: Settings): Sources {
  const sources = findSources(settings);
  if (sources.components.length > 0) return sources;
  const problem = existsSync(settings.projectPath) ? "has no .prism files" : "does not exist";
  throw new UsageError(
    `The projectPath ${shown(settings.projectPath)} ${problem}. Point it at your components, or run "prism init".`,
  );
}

export function requireComponent(file: string): string {
  if (isComponentFile(file) && isFile(file)) return file;
  const problem = existsSync(file) ? "is not a .prism file" : "does not exist";
  throw new UsageError(`${shown(file)} ${problem}. Name a component after the command, or set componentPath.`);
}

/** The options that concern the whole app. Its own scripts and styles are roots, since they may use a component. */
export function appOptions({ projectPath, templatePath, sealed }: Settings, sources: Sources): PageOptions {
  const shell = templatePath && /\.html?$/.test(templatePath) && isFile(templatePath) ? [templatePath] : [];
  const own = [
    ...sources.scripts,
    ...sources.styles,
    ...sources.copied.filter((file) => file.endsWith(".css")),
    ...shell,
  ];
  return { pages: projectPath, sealed: sealed && [...(sealed === true ? [projectPath] : sealed), ...own] };
}
