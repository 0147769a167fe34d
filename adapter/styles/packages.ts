import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ResolverFactory } from "oxc-resolver";
import { asTypeScript } from "../type-resolver.js";

export const isInPackage = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

/** The first of the user's modules that is installed, for the file `from` or else for the working directory. */
export async function importInstalled<Module>(names: string[], ...from: string[]): Promise<Module | undefined> {
  for (const importer of [...from, join(process.cwd(), "package.json")]) {
    const path = names.map((name) => locate(name, importer)).find(Boolean);
    if (!path) continue;
    const module = await import(pathToFileURL(path).href);
    return module.default ?? module;
  }
  return undefined;
}

function locate(name: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(name);
  } catch {
    return new ResolverFactory({ conditionNames: ["node", "import"] }).sync(dirname(importer), name).path;
  }
}

/** A package's style sheet, or one that `paths` in tsconfig.json leads to. */
export function findStyle(specifier: string, importer: string, language: "css" | "scss" = "css"): string | undefined {
  const keys = language === "scss" ? ["sass", "style"] : ["style"];
  const resolver = new ResolverFactory({
    tsconfig: "auto",
    conditionNames: keys,
    mainFields: [...keys, "main"],
    extensions: language === "scss" ? [".scss", ".sass", ".css"] : [".css"],
  });
  const { path } = resolver.resolveFileSync(asTypeScript(importer), specifier);
  return path && !isScript(path) ? path : undefined;
}

export const isScript = (path: string): boolean => /\.([cm]?[jt]sx?|json)$/.test(path);
