import { readdirSync, realpathSync, statSync, type Stats } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";

export const posixRelative = (from: string, to: string): string => relative(from, to).replaceAll(sep, "/");

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;

export interface Walk {
  /** Files and folders to leave out. */
  skipped?: string[];
  /** Told the real path of each folder, before it is read. */
  onFolder?(folder: string): void;
}

/**
 * The files below a folder, in order of name. Every tool finds a project's files with this, so that they agree.
 * It follows links, but never into a folder that it is already in.
 */
export function listFiles(folder: string, { skipped = [], onFolder }: Walk = {}): string[] {
  function below(path: string, above: string[]): string[] {
    const stats = statsOf(path);
    if (!stats?.isDirectory()) return stats?.isFile() ? [path] : [];
    const real = realpathSync(path);
    if (above.includes(real)) return [];
    onFolder?.(real);
    return readdirSync(path)
      .filter((name) => !isIgnored(name) && !skipped.includes(join(path, name)))
      .sort()
      .flatMap((name) => below(join(path, name), [...above, real]));
  }
  return isFolder(folder) ? below(folder, []) : [];
}

/** Hidden files belong to editors and version control, and may hold secrets. */
const isIgnored = (name: string): boolean =>
  (name.startsWith(".") && name !== ".well-known") || name === "node_modules";

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A link that leads to itself, or a path that goes through a file.
    return undefined;
  }
}
