import { ResolverFactory } from "oxc-resolver";

/** TypeScript's resolution: its extensions, tsconfig `paths`, `types` conditions and @types. It caches the disk. */
export function createTypeResolver(watch: (path: string) => void) {
  let resolver: ResolverFactory | undefined;
  return (specifier: string, importer: string): string | undefined => {
    resolver ??= new ResolverFactory({ tsconfig: "auto", conditionNames: ["types", "import"] });
    if (!specifier.startsWith(".")) tsconfigFiles(resolver, importer).forEach(watch);
    const { path } = resolver.resolveDtsSync(asTypeScript(importer), specifier);
    return path && /\.([cm]?ts|tsx)$/.test(path) ? path : undefined;
  };
}

/** A tsconfig applies to the files that it includes, and it includes no `.prism` file. */
export const asTypeScript = (file: string): string => file.replace(/\.prism$/, "$&.ts");

function tsconfigFiles(resolver: ResolverFactory, importer: string): string[] {
  try {
    return resolver.findTsconfigSync(asTypeScript(importer))?.tsconfigFilePaths ?? [];
  } catch {
    // A broken tsconfig is TypeScript's to report. Without its types, the output is only a little larger.
    return [];
  }
}
