import { dirname } from "node:path";
import { ResolverFactory } from "oxc-resolver";

/** TypeScript's resolution: its extensions, tsconfig `paths`, `types` conditions and @types. It caches the disk. */
export function createTypeResolver(watch: (path: string) => void) {
  let resolver: ResolverFactory | undefined;
  return (specifier: string, importer: string): string | undefined => {
    resolver ??= new ResolverFactory({ tsconfig: "auto", conditionNames: ["types", "import"] });
    if (!specifier.startsWith(".")) tsconfigFiles(resolver, importer).forEach(watch);
    const path = resolver.resolveDtsSync(asTypeScript(importer), specifier).path ?? findInPnp(specifier, importer);
    return path && /\.([cm]?ts|tsx)$/.test(path) ? path : undefined;
  };
}

/** Of oxc's resolvers only the general one knows Yarn's Plug'n'Play. */
function findInPnp(specifier: string, importer: string): string | undefined {
  if (!process.versions.pnp) return undefined;
  const resolver = new ResolverFactory({
    conditionNames: ["types", "import"],
    mainFields: ["types", "typings", "main"],
    extensions: [".d.ts", ".ts"],
    extensionAlias: { ".js": [".d.ts", ".ts"], ".mjs": [".d.mts"], ".cjs": [".d.cts"] },
  });
  const candidates = [specifier, `@types/${specifier.replace(/^@(.+?)\//, "$1__")}`];
  return candidates.map((each) => resolver.sync(dirname(importer), each).path).find(Boolean);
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
