import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { isFile, readBytes } from "../adapter/files.js";

type Manifest = Partial<Record<"dependencies" | "devDependencies" | "peerDependencies", Record<string, string>>>;

/**
 * The component libraries of a project, and theirs: the packages that have prism-sfc as a peer. Vite must compile them
 * with the project, where it would otherwise bundle them ahead, or leave them to Node.
 */
export function findLibraries(root = "."): string[] {
  const libraries = new Set<string>();
  const visit = (file: string, names: object): void => {
    for (const name of Object.keys(names)) {
      const installed = libraries.has(name) ? undefined : manifestOf(name, file);
      const { dependencies, peerDependencies } = read(installed);
      if (!peerDependencies?.["prism-sfc"]) continue;
      libraries.add(name);
      visit(realpathSync(installed!), { ...dependencies, ...peerDependencies });
    }
  };
  const own = nearestManifest(resolve(root));
  const { dependencies, devDependencies, peerDependencies } = read(own);
  if (own) visit(own, { ...dependencies, ...devDependencies, ...peerDependencies });
  return [...libraries];
}

function nearestManifest(folder: string): string | undefined {
  const file = join(folder, "package.json");
  return isFile(file) ? file : dirname(folder) === folder ? undefined : nearestManifest(dirname(folder));
}

/** By its folder, as a package need not export its manifest. */
const manifestOf = (name: string, importer: string): string | undefined =>
  createRequire(importer)
    .resolve.paths(name)
    ?.map((folder) => join(folder, name, "package.json"))
    .find(isFile);

function read(file?: string): Manifest {
  try {
    return JSON.parse(`${readBytes(file ?? "") ?? "{}"}`);
  } catch {
    // It is for the package manager to report.
    return {};
  }
}
