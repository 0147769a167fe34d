import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { ResolverFactory } from "oxc-resolver";
import type { SealOptions } from "../../core/tooling.js";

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

/** More of a package is not worth reading. */
const MAX_FILES = 300;

/** A member of that name, or the name as a key. */
const USES_DATA = /\.data\b|["'`]data["'`]|[{,]\s*data\s*[,:}]/;
const TAG = /(?<![-\w])[a-z][a-z\d]*-[-\w]+/g;

type ReadPackage = NonNullable<SealOptions["readPackage"]>;

/** Reads packages with all that they import. It resolves for both sides by itself, as the two builds must get one answer. */
export function createPackageReader(): ReadPackage {
  const answers = new Map<string, ReturnType<ReadPackage>>();
  let resolvers: ResolverFactory[] | undefined;

  const read: ReadPackage = (specifier, importer, folder) => {
    const texts = new Map<string, string>();
    let isWhole = true;
    for (const resolver of (resolvers ??= ["browser", "node"].map(createResolver))) {
      const { path: entry } = resolver.sync(dirname(importer), specifier);
      // The bundler has an alias for it.
      if (!entry?.startsWith(folder)) return undefined;
      const files = new Set([entry]);
      for (const file of files) {
        const isScript = /\.[cm]?js$/.test(file);
        isWhole &&= isScript || file.endsWith(".json");
        if (!isScript) continue;
        if (!texts.has(file)) texts.set(file, readFileSync(file, "utf8").replace(COMMENT, ""));
        for (const [, imported] of texts.get(file)!.matchAll(IMPORT)) {
          const { path } = resolver.sync(dirname(file), imported);
          if (path && files.size < MAX_FILES) files.add(path);
          else isWhole = false;
        }
      }
    }
    const code = [...texts.values()].join("\n");
    return {
      isSteady: isWhole && !UNSTEADY.test(code),
      usesData: !isWhole || USES_DATA.test(code),
      tags: new Set(code.match(TAG)),
    };
  };

  return (specifier, importer, folder) => {
    const key = `${folder}\0${specifier}`;
    if (!answers.has(key)) answers.set(key, read(specifier, importer, folder));
    return answers.get(key);
  };
}

const createResolver = (side: string): ResolverFactory =>
  new ResolverFactory({
    conditionNames: [side, "import", "module"],
    mainFields: side === "browser" ? ["browser", "module", "main"] : ["main"],
    aliasFields: side === "browser" ? ["browser"] : [],
    builtinModules: true,
  });
