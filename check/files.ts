import { realpathSync, statSync } from "node:fs";
import { sep } from "node:path";
import { isComponentFile } from "../adapter/files.js";
import { isFolder, listFiles } from "../adapter/folders.js";
import { BuildError, displayPath } from "../adapter/report.js";

/** TypeScript writes paths with forward slashes on every platform. */
export const normalize = (path: string): string => path.replaceAll(sep, "/");

export const declarationFileOf = (component: string): string => component.replace(/\.prism$/, ".d.prism.ts");
export const componentBehind = (file: string): string => file.replace(/\.d\.prism\.ts$/, ".prism");
export const isComponentDeclaration = (file: string): boolean => file.endsWith(".d.prism.ts");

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

/** The real paths of the files at or below a path. */
export function filesAt(path: string, onFolder: (folder: string) => void): string[] {
  return isFolder(path) ? listFiles(path, { onFolder }).map((file) => normalize(realpathSync(file))) : [path];
}
