import { dirname, resolve } from "node:path";
import remapping from "@jridgewell/remapping";
import { browserslistToTargets, bundleAsync, transform, type Targets } from "lightningcss";
import { findBrowsers } from "../../adapter/browsers.js";
import { decodeText, isFile, readBytes } from "../../adapter/files.js";
import type { AsyncTool } from "../../adapter/host.js";
import { isLocalUrl, splitUrl } from "../../adapter/urls.js";
import type { SourceMap } from "../../core/tooling.js";
import { missingFile, syntaxError } from "./errors.js";
import { urlVisitor } from "./url-visitor.js";

/** One module's CSS with its `@import`s inlined. Plain data, so that Rollup can cache it. */
export interface Stylesheet {
  code: string;
  map: SourceMap;
  /** Rules that are only valid at the top of the output: remote `@import`s and `@namespace`s. */
  prelude: string[];
  /** By the placeholder that stands for each in a `url()`. */
  assets: Record<string, { file: string; suffix: string }>;
  targets?: Targets;
}

interface Source {
  code: string;
  map?: SourceMap;
}

type Part = Omit<Stylesheet, "targets">;

const PRELUDE_RULE = /^@(?:import "(?:[a-z][a-z\d+.-]*:|\/)|namespace ).*;$/gim;

/** Bundles the CSS `source` of `file`, which is a component or a plain stylesheet. */
export async function loadStylesheet(file: string, source: Source, tool: AsyncTool, dev: boolean): Promise<Stylesheet> {
  const browsers = findBrowsers(file, dev, tool.watch);
  const targets = browsers && browserslistToTargets(browsers);
  const parts = new Map<string, Part>();
  const read = async (path: string): Promise<string> => {
    const part = await loadPart(path, path === file ? source : { code: decodeText(readBytes(path)!) }, tool);
    parts.set(path, part);
    return part.code;
  };
  const bundled = await bundle(file, read, (url, importer) => findFile(url, importer, tool));
  // lightningcss writes its sources without the leading slash.
  const map = remapping(bundled.map, (path, { depth }) => (depth === 1 ? parts.get(resolve("/", path))?.map : null));
  // Files are read in no fixed order.
  const ordered = [...parts.keys()].sort().map((path) => parts.get(path)!);
  return {
    code: bundled.code,
    map: { ...map } as SourceMap,
    prelude: ordered.flatMap(({ prelude }) => prelude),
    assets: Object.assign({}, ...ordered.map(({ assets }) => assets)),
    targets,
  };
}

/** lightningcss replaces an error thrown in a callback with its own, so the first one is kept aside. */
async function bundle(
  filename: string,
  read: (path: string) => Promise<string>,
  find: (url: string, importer: string) => Promise<string>,
) {
  let failure: unknown;
  const keep = (error: unknown): never => {
    throw (failure ??= error);
  };
  try {
    const { code, map } = await bundleAsync({
      filename,
      sourceMap: true,
      resolver: { read: (path) => read(path).catch(keep), resolve: (url, importer) => find(url, importer).catch(keep) },
    });
    return { code: code.toString(), map: map!.toString() };
  } catch (error) {
    throw failure ?? syntaxError(error, filename);
  }
}

/** Swaps each local `url()` for a placeholder, while it is still known which file the URL is relative to. */
async function loadPart(file: string, source: Source, tool: AsyncTool): Promise<Part> {
  const urls = new Map<string, string>();
  const { code, map } = rewriteUrls(file, source.code, (url) => {
    const placeholder = `prism-asset:${encodeURIComponent(`${file} ${url}`)}`;
    urls.set(placeholder, url);
    return placeholder;
  });
  const assets: Part["assets"] = {};
  for (const [placeholder, url] of urls) {
    assets[placeholder] = { file: await findFile(url, file, tool), suffix: splitUrl(url).suffix };
  }
  const own = { ...map, sources: [file] };
  return {
    code: code.replace(PRELUDE_RULE, ""),
    map: source.map ? (remapping([own, { ...source.map, sources: [file] }], () => null) as SourceMap) : own,
    prelude: code.match(PRELUDE_RULE) ?? [],
    assets,
  };
}

function rewriteUrls(filename: string, css: string, rewrite: (url: string) => string): Required<Source> {
  try {
    const { code, map } = transform({
      filename,
      code: Buffer.from(css),
      sourceMap: true,
      visitor: urlVisitor((url) => (isLocalUrl(url) ? rewrite(url) : url)),
    });
    return { code: code.toString(), map: JSON.parse(map!.toString()) };
  } catch (error) {
    throw syntaxError(error, filename);
  }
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
