import { dirname } from "node:path";
import { ResolverFactory } from "oxc-resolver";

/** The settings in jest's normalised project configuration that decide what an import means. */
export interface JestConfig {
  moduleDirectories: string[];
  moduleFileExtensions: string[];
  moduleNameMapper: [pattern: string, replacement: string | string[]][];
  modulePaths?: string[];
}

/** Resolves as jest does. Jest does not lend a transformer its own resolver. */
export function createJestResolution(config: JestConfig) {
  const resolver = new ResolverFactory({
    conditionNames: ["import", "require", "browser", "node"],
    extensions: config.moduleFileExtensions.map((extension) => `.${extension}`),
    extensionAlias: { ".js": [".js", ".ts"], ".mjs": [".mjs", ".mts"] },
    modules: [...config.moduleDirectories, ...(config.modulePaths ?? [])],
  });
  return (specifier: string, importer: string): string | undefined =>
    mapName(specifier, config)
      .map((name) => resolver.sync(dirname(importer), name).path)
      .find(Boolean);
}

function mapName(specifier: string, { moduleNameMapper }: JestConfig): string[] {
  for (const [pattern, replacement] of moduleNameMapper) {
    const match = new RegExp(pattern).exec(specifier);
    if (match) return [replacement].flat().map((name) => name.replace(/\$(\d+)/g, (_, group) => match[group] ?? ""));
  }
  return [specifier];
}
