import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { ResolverFactory } from "oxc-resolver";
import type { PartialResolvedId } from "rollup";
import { isAssetFile, isFile, isRelative } from "../adapter/files.js";
import { asTypeScript } from "../adapter/type-resolver.js";
import { splitQuery } from "../adapter/urls.js";

const HERE = dirname(fileURLToPath(import.meta.url));
const SHIPPED = [join(HERE, "../runtime/"), join(HERE, "../server/")];

/** On Windows, Vite's ids have forward slashes, and a drive's letter comes in either case. */
const comparable = (path: string): string => (sep === "/" ? path : path.replaceAll("/", sep).toLowerCase());

/** Whether a module is one of those that the package puts into an application's bundles. */
export const isShipped = (id: string): boolean =>
  SHIPPED.some((folder) => comparable(id).startsWith(comparable(folder)));

const packages = new ResolverFactory({ conditionNames: ["module", "import"] });

/** Resolves `prism-sfc/*` to the copy that holds this compiler, and tells Rollup that the runtime is pure. */
export function resolveRuntime(specifier: string, importer = ""): PartialResolvedId | null {
  // Only a bundle of the compiler imports this, and the bundler's own conditions must choose it.
  if (specifier === "prism-sfc/internal/engines") return null;
  const isOurs = specifier.startsWith("prism-sfc/") || (isShipped(importer) && isRelative(specifier));
  const id = isOurs && packages.sync(isRelative(specifier) ? dirname(importer) : HERE, specifier).path;
  return id ? { id, moduleSideEffects: false } : null;
}

/** Node's resolution with TypeScript's extensions and `paths`, from the disk as it is now. */
export function resolveInNode(specifier: string, importer: string): string | undefined {
  const resolver = new ResolverFactory({
    tsconfig: "auto",
    conditionNames: ["module", "import", "style"],
    mainFields: ["module", "main"],
    extensions: [".mjs", ".js", ".ts", ".mts"],
    extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"] },
  });
  return resolver.resolveFileSync(asTypeScript(importer), specifier).path;
}

/** These ask for a file's text and for its address. */
export const FILE_QUERIES = ["?raw", "?url"];

/** Finds what Rollup cannot. A package of plain JavaScript stays external, as is Rollup's way. */
export function resolveLeftover(specifier: string, importer: string | undefined): string | undefined {
  if (!importer || !isAbsolute(importer) || specifier.startsWith("\0")) return undefined;
  const { path: named, query } = splitQuery(specifier);
  if (FILE_QUERIES.includes(query)) return resolveInNode(named, importer)?.concat(query);
  if (isRelative(specifier) || isAbsolute(specifier)) {
    const path = resolve(dirname(importer), specifier);
    return ["", ".mjs", ".js"].some((end) => isFile(path + end)) ? undefined : resolveInNode(specifier, importer);
  }
  const path = resolveInNode(specifier, importer);
  return path && (/\.(prism|css|m?ts)$/.test(path) || isAssetFile(path)) ? path : undefined;
}
