import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname } from "node:path";
import { compileFile } from "../adapter/compile.js";
import { PUBLIC_PREFIXES } from "../adapter/environment.js";
import { bytesBehind, hash, isAssetFile, isComponentFile } from "../adapter/files.js";
import { createJestResolution, type JestConfig } from "../adapter/jest-resolution.js";
import { originalBehind } from "../adapter/jest-sides.js";
import { checkOptions, report } from "../adapter/report.js";
import { transpile, type Code } from "../adapter/transpile.js";
import type { PrismOptions } from "../core/index.js";
import { resolveOptions } from "../core/tooling.js";
import { hoistMocks } from "./hoist.js";
import { hasJsx, jsxOptionsFor } from "./jsx.js";
import { printRegistration } from "./registration.js";

export interface TransformOptions {
  config: JestConfig;
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
}

const VERSION: string = createRequire(import.meta.url)("prism-sfc/package.json").version;

/** A jest transformer for components, and for the TypeScript, JavaScript, CSS and assets that they import. */
export function createTransformer(userOptions?: PrismOptions) {
  const given = checkOptions(userOptions);
  // Jest asks for a file's key and then, on a miss, at once for its code.
  let latest: { text: string; path: string; module: Code } | undefined;

  return {
    /** Of the compiled code, so it covers the options and every imported file that makes a difference. */
    getCacheKey(text: string, path: string, { config, configString, instrument, supportsStaticESM }: TransformOptions) {
      latest = { text, path, module: toModule(text, path, given, config) };
      const jsx = jsxOptionsFor(originalBehind(dirname(path)) ?? path);
      return hash(JSON.stringify([VERSION, latest, jsx, configString, instrument, supportsStaticESM]));
    },

    process(text: string, path: string, { config, instrument, supportsStaticESM }: TransformOptions): Code {
      const known = latest?.path === path && latest.text === text ? latest.module : undefined;
      const module = known ?? toModule(text, path, given, config);
      latest = undefined;
      const file = originalBehind(dirname(path)) ?? path;
      const env = environmentOf(file !== path);
      const output = supportsStaticESM ? toEsModule(module, file, env) : toCommonJs(module, file, env);
      return instrument && output.map ? withInlineMap(output) : output;
    },
  };
}

function toModule(text: string, path: string, given: PrismOptions, config: JestConfig): Code {
  const original = originalBehind(dirname(path));
  const filename = original ?? path;
  if (filename.endsWith(".css")) return { code: "export {};" };
  if (isAssetFile(filename)) return { code: `export default ${JSON.stringify(basename(filename))};` };
  if (!isComponentFile(filename)) return { code: original ? readFileSync(original, "utf8") : text };

  const source = original ? readFileSync(original) : bytesBehind(text, path);
  const options = resolveOptions(original ? { ...given, target: "server" } : given);
  const tool = { resolve: createJestResolution(config), watch() {} };
  const { code, map, diagnostics, component } = compileFile({ source, filename, options, sourceMap: true }, tool);
  report(diagnostics, (warning) => console.warn(warning.message));
  return { code: options.target === "client" && component ? code + printRegistration(component, filename) : code, map };
}

/** The code for `import.meta.env`. It reads `process.env` each time, so that a test can set a variable. */
function environmentOf(isServer: boolean): string {
  const variables = `Object.entries(process.env).filter(([name]) => /^(${PUBLIC_PREFIXES.join("|")})/.test(name))`;
  return `({ ...Object.fromEntries(${variables}), SSR: ${isServer}, DEV: true, PROD: false })`;
}

function toEsModule(module: Code, file: string, env: string): Code {
  const needsChanges = /\.[cm]?ts$/.test(file) || hasJsx(file) || module.code.includes("import.meta.env");
  return needsChanges ? transpile(module, file, "module", env, jsxOptionsFor(file)) : module;
}

function toCommonJs(module: Code, file: string, env: string): Code {
  return transpile(
    isComponentFile(file) ? module : hoistMocks(module.code, file),
    file,
    "commonjs",
    env,
    jsxOptionsFor(file),
  );
}

/** After instrumenting for coverage, jest maps stack traces back only through a map that is in the code. */
function withInlineMap({ code, map }: Code): Code {
  const url = `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
  return { code: `${code}\n//# sourceMappingURL=${url}`, map };
}

export default { createTransformer };
