import { basename, dirname, extname, resolve } from "node:path";
import type { LinkFile } from "../core/tooling.js";
import { hash, isComponentFile, readBytes } from "./files.js";
import { isServerOnly } from "./server-only.js";
import { encodePath, isLocalUrl, splitUrl } from "./urls.js";

// A template's images and such get their addresses while it is compiled. So their attributes need no binding, and
// every back end writes the same ones.

export interface Linker {
  linkFile: LinkFile;
  /** The files that have been linked to, by their names in the output. */
  files: Record<string, string>;
}

export function createLinker(publicPath: string, watch: (path: string) => void): Linker {
  const files: Record<string, string> = {};
  const linkFile: LinkFile = (url, importer) => {
    if (!isLocalUrl(url)) return undefined;
    const { path, suffix } = splitUrl(url);
    const file = resolve(dirname(importer), path);
    if (path.includes("\0") || isPrivate(file)) return undefined;
    const [content, extension] = [readBytes(file), extname(file)];
    // One that is missing may appear. A folder is not to be watched.
    if (content || extension) watch(file);
    if (!content) return undefined;
    const name = safeName(`assets/${basename(file, extension)}.${hash(content).slice(0, 8)}${extension}`);
    files[name] = file;
    return publicPath.replace(/\/?$/, "/") + encodePath(name) + suffix;
  };
  return { linkFile, files };
}

const isPrivate = (file: string): boolean =>
  basename(file).startsWith(".") || isComponentFile(file) || isServerOnly(file);

/** Without the characters that mean something in a URL, or that a file system refuses. */
export const safeName = (name: string): string => name.replace(/[\p{Cc}"#$%&*+,:;<=>?[\]^`{|}]/gu, "_");
