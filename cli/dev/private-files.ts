import { realpathSync } from "node:fs";
import { join } from "node:path";
import { normalizePath, type Connect, type EnvironmentModuleNode, type ViteDevServer } from "vite";
import { isComponentFile, isFile } from "../../adapter/files.js";
import { isServerOnly } from "../../adapter/server-only.js";
import { splitQuery, splitUrl } from "../../adapter/urls.js";

/** Vite's own list, which one that is given replaces, and the files of embedded databases. */
export const NEVER_SERVED = [
  ...[".env", ".env.*", "*.{crt,pem,key,p12,pfx,cer,der}", ".npmrc", ".yarnrc.yml", "**/.git/**"],
  "*.{db,sqlite,sqlite3}{,-wal,-shm,-journal}",
];

/** The modules that the browser's code imports from one. The graph also has an edge to each file that the compiler read. */
export function importsOf({ importedModules, transformResult }: EnvironmentModuleNode): EnvironmentModuleNode[] {
  const isInCode = ({ url }: EnvironmentModuleNode): boolean =>
    !!transformResult?.code.includes(splitQuery(url).path.replace(/^\0/, ""));
  return [...importedModules].filter(isInCode);
}

/** Vite would send any file of the project as it is written, server code and all. */
export function hideServerSources({ config, environments }: ViteDevServer): Connect.NextHandleFunction {
  function isImported(file: string): boolean {
    const modules = [...(environments.client.moduleGraph.getModulesByFile(normalizePath(file)) ?? [])];
    return modules.some((module) => [...module.importers].some((importer) => importsOf(importer).includes(module)));
  }
  return (request, response, next) => {
    const { path, suffix } = splitUrl(request.url!);
    const name = path.startsWith(config.base) ? path.slice(config.base.length) : path;
    const asked = name.startsWith("@fs/") ? name.replace(/^@fs(\/(?=\w:))?/, "") : join(config.root, name);
    // Windows and macOS find a file under any case of its name.
    const mayBeMisspelt = !isComponentFile(asked) && !isServerOnly(asked) && isFile(asked);
    const file = mayBeMisspelt ? realpathSync.native(asked) : asked;
    const isPrivate = isComponentFile(file)
      ? !/[?&](import|prism|raw|url)\b/.test(suffix)
      : isServerOnly(file) && !isImported(file);
    if (!isPrivate) return next();
    response.writeHead(404, { "content-type": "text/plain; charset=utf-8" }).end("Not found\n");
  };
}
