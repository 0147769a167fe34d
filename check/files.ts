import { readdirSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { isComponentFile, isFile } from "../adapter/files.js";
import { BuildError, displayPath } from "../adapter/report.js";

/** TypeScript writes paths with forward slashes on every platform. */
export const normalize = (path: string): string => path.replaceAll(sep, "/");

export const declarationFileOf = (component: string): string => component.replace(/\.prism$/, ".d.prism.ts");
export const componentBehind = (file: string): string => file.replace(/\.d\.prism\.ts$/, ".prism");
export const isComponentDeclaration = (file: string): boolean => file.endsWith(".d.prism.ts");

export const isWithin = (file: string, path: string): boolean =>
  file === path || file.startsWith(path.replace(/\/?$/, "/"));

/** The real path of something that the user named. */
export function locate(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats)
    throw new BuildError(`There is nothing to check at ${displayPath(path)}. Give a folder or a .prism file.`);
  if (!stats.isDirectory() && !isComponentFile(path)) {
    throw new BuildError(`${displayPath(path)} is not a component. Give a folder or a .prism file.`);
  }
  return normalize(realpathSync(path));
}

/** The files at or below a path, in order. Packages, hidden folders and links to folders are left out. */
export function listFiles(path: string, onFolder: (folder: string) => void): string[] {
  if (!statSync(path).isDirectory()) return [path];
  onFolder(path);
  return readdirSync(path, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const child = normalize(join(path, entry.name));
      return entry.isDirectory() ? listFiles(child, onFolder) : isFile(child) ? [child] : [];
    });
}
