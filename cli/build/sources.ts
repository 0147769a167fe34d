import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { isComponentFile, isFile } from "../../adapter/files.js";
import { shown, UsageError } from "../errors.js";
import type { Settings } from "../settings/schema.js";

/** An app's files, as sorted absolute paths. */
export interface Sources {
  components: string[];
  scripts: string[];
  styles: string[];
  /** The assets that are copied as they are. */
  copied: string[];
}

export const posixRelative = (from: string, to: string): string => relative(from, to).replaceAll(sep, "/");

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Follows links, but never into a folder that it is already in. */
function listFiles(folder: string, skips: (name: string, path: string) => boolean, above: string[] = []): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      if (skips(name, path) || !existsSync(path)) return [];
      return statSync(path).isFile() ? [path] : listFiles(path, skips, [...above, real]);
    });
}

/** Hidden files belong to editors and version control, and may hold secrets. */
function skipper({ outputPath, serverOutputPath }: Settings): (name: string, path: string) => boolean {
  return (name, path) =>
    (name.startsWith(".") && name !== ".well-known") ||
    name === "node_modules" ||
    path === outputPath ||
    path === serverOutputPath;
}

export function listComponents(settings: Settings): string[] {
  return listFiles(settings.projectPath, skipper(settings)).filter(isComponentFile);
}

export function findSources(settings: Settings): Sources {
  const { assetPath } = settings;
  const assets = listFiles(assetPath, skipper(settings)).filter((file) => !isComponentFile(file));
  const below = (folder: string, pattern: RegExp): string[] =>
    assets.filter((file) => isWithin(join(assetPath, folder), file) && pattern.test(file));
  const code = below("scripts", /\.m?[jt]s$/);
  const styles = below("styles", /\.css$/);
  const bundled = new Set([...code, ...styles]);
  return {
    components: listComponents(settings),
    scripts: code.filter((file) => !/\.d\.m?ts$/.test(file)),
    styles,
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
