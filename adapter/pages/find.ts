import { realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { ComponentInfo, ResolvedOptions } from "../../core/tooling.js";
import { compileFileAsync } from "../compile.js";
import { decodeText, isComponentFile, isFile, readBytes } from "../files.js";
import { isFolder, isWithin, listFiles } from "../folders.js";
import type { AsyncTool } from "../host.js";
import { BuildError, displayPath } from "../report.js";
import type { PageOptions } from "./options.js";

export const PAGE_LIST = fileURLToPath(new URL("../../../loader/pages.prism", import.meta.url));

/** Whether this is the file that "prism-sfc/pages" resolves to. */
export const isPageList = (path: string): boolean =>
  basename(path) === basename(PAGE_LIST) && isFile(path) && realpathSync(path) === realpathSync(PAGE_LIST);

export interface FoundPage {
  file: string;
  /** Absent where the file has errors. Importing it then reports them. */
  component?: ComponentInfo;
}

export interface PageSearch extends AsyncTool {
  /** What the `pages` option is relative to. */
  root: string;
  watchFolder(path: string): void;
}

/** The pages and `@RenderFromEndpoint` components, sorted by file. */
export async function findPages(
  { pages }: PageOptions,
  options: ResolvedOptions,
  search: PageSearch,
): Promise<FoundPage[]> {
  if (pages === undefined) {
    throw new BuildError(
      '"prism-sfc/pages" is imported, but has nowhere to look. Give prism-sfc an option such as pages: "src/pages".',
    );
  }
  const files = new Set([pages].flat().flatMap((path) => filesAt(resolve(search.root, path), search)));
  const found = await Promise.all([...files].sort().map((file) => inspect(file, options, search)));
  return found.filter((page) => page !== undefined);
}

function filesAt(path: string, search: PageSearch): string[] {
  if (isFile(path) && isComponentFile(path)) return [realpathSync(path)];
  if (isFolder(path)) {
    // A bundler watches all that is below a folder, but not where its links lead.
    const onFolder = (folder: string): void =>
      void (isWithin(realpathSync(path), folder) || search.watchFolder(folder));
    search.watchFolder(path);
    return listFiles(path, { onFolder })
      .filter(isComponentFile)
      .map((file) => realpathSync(file));
  }
  search.watch(path);
  throw new BuildError(
    `The prism-sfc option "pages" names ${displayPath(path)}, which is neither a folder nor a .prism file.`,
  );
}

async function inspect(file: string, options: ResolvedOptions, tool: AsyncTool): Promise<FoundPage | undefined> {
  tool.watch(file);
  const source = readBytes(file);
  if (!source || !/[@.]\s*(?:Page|RenderFromEndpoint)\b/.test(decodeText(source))) return undefined;
  const { component, diagnostics } = await compileFileAsync(
    { source, filename: file, options, sourceMap: false },
    tool,
  );
  if (!component || diagnostics.some(({ severity }) => severity === "error")) return { file };
  return component.routing ? { file, component } : undefined;
}
