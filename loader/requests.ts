import { isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { posixRelative } from "../adapter/folders.js";
import type { ResolvedOptions } from "../core/tooling.js";
import type { AssetsRequest } from "./assets.js";
import { isRspack } from "./bundler.js";
import type { Claim, LoaderContext } from "./context.js";

const STYLE_LOADER = fileURLToPath(new URL("style.js", import.meta.url));
const GUARD_LOADER = fileURLToPath(new URL("guard.js", import.meta.url));

/** Asks for a component's file again, under a `.css` name so that the project's CSS rules apply to it. */
export function styleRequest(loader: LoaderContext, options: ResolvedOptions, file = loader.resourcePath): string {
  const earlierLoaders = loader.loaders.slice(loader.loaderIndex + 1);
  const chain = [
    requestFor(loader, STYLE_LOADER) + toQuery(options),
    ...earlierLoaders.map(({ path, query }) => requestFor(loader, path) + query),
    requestFor(loader, file),
  ];
  return `${stylesheetName(loader, file)}!=!${chain.join("!")}`;
}

export interface GuardQuery {
  /** For a module that cannot hold its own. */
  claim?: Claim;
  assets?: AssetsRequest;
  isClient?: boolean;
  /** Said by the list of pages, which knows of routes and hooks. */
  hasServerCode?: boolean;
  /** The files that a template links to, by their names in the output. */
  files?: Record<string, string>;
}

/** Asks for the empty module whose loader sees to the whole build. Paths are relative, for the sake of hashes. */
export function guardRequest(loader: LoaderContext, { claim, files = {}, ...rest }: GuardQuery): string {
  const guard = requestFor(loader, GUARD_LOADER);
  const fromRoot = (file: string): string => posixRelative(loader.rootContext, file);
  const query: GuardQuery = {
    ...rest,
    claim: claim && { ...claim, file: fromRoot(claim.file) },
    files: Object.fromEntries(Object.entries(files).map(([name, file]) => [name, fromRoot(file)])),
  };
  // Rspack does not even load a file that is imported only for side effects which its package denies.
  return `!!${guard}${toQuery(query)}!${isRspack(loader) ? "data:text/javascript," : guard}`;
}

/** Reads back what a request above passed to its loader. */
export function fromQuery<Value>(loader: LoaderContext): Value | undefined {
  const { json } = loader.getOptions();
  return typeof json === "string" ? JSON.parse(json) : undefined;
}

const toQuery = (value: object): string => `?${new URLSearchParams({ json: JSON.stringify(value) })}`;

const escape = (path: string): string => path.replace(/[#?!]/g, "\0$&");

/** Relative, so that no hash depends on where the project is. */
export function requestFor(loader: LoaderContext, file: string): string {
  const path = relative(loader.context, file);
  return escape(isAbsolute(path) ? path : `./${path.replaceAll(sep, "/")}`);
}

/**
 * webpack joins this name to the unescaped folder and then splits it at `#` and `?`. So the name climbs out of
 * every folder that holds one, and comes back in with it escaped.
 */
function stylesheetName(loader: LoaderContext, file: string): string {
  const folders = loader.context.split(sep);
  const first = folders.findIndex((folder) => /[#?]/.test(folder));
  const reentered = first < 0 ? [] : folders.slice(first);
  const path = relative(loader.context, `${file}.css`).split(sep);
  const parts = [".", ...reentered.map(() => ".."), ...reentered, ...path];
  // This part of a request has no escape for `!`, and Rspack has one of its own for the rest.
  return escape(parts.join("/").replaceAll("!", "_")).replaceAll("\0", isRspack(loader) ? "\u200b" : "\0");
}
