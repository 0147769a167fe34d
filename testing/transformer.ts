import { createRequire } from "node:module";
import { basename, normalize } from "node:path";
import { compileFile } from "../adapter/compile.js";
import { bytesBehind, hash, isAssetFile, isComponentFile } from "../adapter/files.js";
import { createJestResolution, type JestConfig } from "../adapter/jest-resolution.js";
import { isServerPath } from "../adapter/jest-sides.js";
import { checkOptions, report } from "../adapter/report.js";
import { transpile, type Code } from "../adapter/transpile.js";
import { resolveOptions, type PrismOptions } from "../core/options.js";

interface TransformOptions {
  config: JestConfig;
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
}

const require = createRequire(import.meta.url);
const VERSIONS = ["prism-sfc", "typescript"].map((name) => require(`${name}/package.json`).version);

/** A jest transformer for components, and for the TypeScript, JavaScript, CSS and assets that they import. */
export function createTransformer(userOptions?: PrismOptions) {
  const given = checkOptions(userOptions);
  // Jest asks for a file's key and then, on a miss, at once for its code.
  let latest: { text: string; path: string; module: Code } | undefined;

  return {
    /** Of the compiled code, so it covers the options and every imported file that makes a difference. */
    getCacheKey(text: string, path: string, { config, configString, instrument, supportsStaticESM }: TransformOptions) {
      latest = { text, path, module: toModule(text, path, given, config) };
      return hash(JSON.stringify([VERSIONS, latest, configString, instrument, supportsStaticESM]));
    },

    process(text: string, path: string, { config, supportsStaticESM }: TransformOptions): Code {
      const module = latest?.path === path && latest.text === text ? latest.module : toModule(text, path, given, config);
      latest = undefined;
      if (supportsStaticESM && isComponentFile(path)) return module;
      return transpile(module, normalize(path), supportsStaticESM ? "module" : "commonjs");
    },
  };
}

function toModule(text: string, path: string, given: PrismOptions, config: JestConfig): Code {
  if (path.endsWith(".css")) return { code: "export {};" };
  if (isAssetFile(path)) return { code: `export default ${JSON.stringify(basename(path))};` };
  if (!isComponentFile(path)) return { code: text };

  const filename = normalize(path);
  const options = resolveOptions(isServerPath(path) ? { ...given, target: "server" } : given);
  const { code, map, diagnostics } = compileFile(
    { source: bytesBehind(text, filename), filename, options, sourceMap: true },
    { resolve: createJestResolution(config), watch() {} },
  );
  report(diagnostics, (warning) => console.warn(warning.message));
  return { code, map };
}

export default { createTransformer };
