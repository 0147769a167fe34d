import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { ResolverFactory } from "oxc-resolver";

/** What a function would need to give another result in the browser, or to act on the page. A comment that only looks so costs bytes. */
const UNSTEADY = new RegExp(
  [
    /\bnew Date\b|\bDate(?:\.now|\()|\bMath\.random\b|\bTemporal\./,
    /\bIntl\b|\.(?:toLocale\w+|localeCompare|to(?:Date|Time)String|get(?:FullYear|Month|Date|Day|Hours|Minutes))\(/,
    /(?<![\w.$])(?:window|document|navigator|location|\w+Storage|performance|crypto|globalThis|global|process)(?:\??\.\w|\[)/,
    /\btypeof (?:window|document|navigator|self|process)\b|\bimport\.meta\b/,
    /(?<![\w.$])(?:fetch|addEventListener|set(?:Timeout|Interval))\(|\b(?:customElements|XMLHttpRequest|WebSocket)\b/,
    // A counter at the top of a module.
    /^(?:export )?(?:let|var) [\w$]+ = \d+;?$/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "m",
);
const IMPORT = /(?:^[ \t]*import\s*|(?:^|[\w$}*])\s*from\s*|\b(?:require|import)\(\s*)["']([^"'\s]+)["']/gm;
const COMMENT = /^[ \t]*(?:\/\*[^]*?\*\/|\/\/.*)/gm;

/** A package with more is not worth reading. */
const MAX_FILES = 300;

/**
 * Reads packages for anything that goes by the clock, by chance, by the locale or by where it runs. It resolves for both
 * sides by itself, as the two builds must get one answer.
 */
export function createPackageReader(): (specifier: string, importer: string, folder: string) => boolean {
  const answers = new Map<string, boolean>();
  let resolvers: ResolverFactory[] | undefined;

  const isSteady = (specifier: string, importer: string, folder: string, resolver: ResolverFactory): boolean => {
    const { path: entry } = resolver.sync(dirname(importer), specifier);
    // The bundler has an alias for it.
    if (!entry?.startsWith(folder)) return false;
    const files = new Set([entry]);
    for (const file of files) {
      if (file.endsWith(".json")) continue;
      const code = readFileSync(file, "utf8").replace(COMMENT, "");
      if (files.size > MAX_FILES || !/\.[cm]?js$/.test(file) || UNSTEADY.test(code)) return false;
      for (const [, imported] of code.matchAll(IMPORT)) {
        const { path } = resolver.sync(dirname(file), imported);
        if (!path) return false;
        files.add(path);
      }
    }
    return true;
  };

  return (specifier, importer, folder) => {
    resolvers ??= ["browser", "node"].map(
      (side) =>
        new ResolverFactory({
          conditionNames: [side, "import", "module"],
          mainFields: side === "browser" ? ["browser", "module", "main"] : ["main"],
          aliasFields: side === "browser" ? ["browser"] : [],
          builtinModules: true,
        }),
    );
    const key = `${folder}\0${specifier}`;
    if (!answers.has(key))
      answers.set(
        key,
        resolvers.every((resolver) => isSteady(specifier, importer, folder, resolver)),
      );
    return answers.get(key)!;
  };
}
