import commonjs from "@rollup/plugin-commonjs";
import json from "@rollup/plugin-json";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import {
  rollup,
  type InputOptions,
  type OutputOptions,
  type Plugin,
  type PluginContext,
  type RollupLog,
  type RollupOutput,
} from "rollup";
import { BuildError } from "../../adapter/report.js";
import { describeError, shown } from "../errors.js";
import type { Settings } from "../settings/schema.js";
import { warn } from "../terminal.js";
import type { Files } from "./output.js";

type Output = RollupOutput["output"];

/** Components may import each other in a circle, and a file may hold nothing that the browser needs. */
const HARMLESS = new Set(["CIRCULAR_DEPENDENCY", "EMPTY_BUNDLE", "THIS_IS_UNDEFINED", "INEFFECTIVE_DYNAMIC_IMPORT"]);

/** Runs Rollup without writing anything. */
export async function bundle(input: InputOptions, output: OutputOptions): Promise<Output> {
  const build = await rollup({ ...input, onwarn, logLevel: "warn" }).catch(rethrow);
  try {
    return (await build.generate({ generatedCode: "es2015", ...output }).catch(rethrow)).output;
  } finally {
    await build.close();
  }
}

function onwarn({ code = "", message, exporter, id }: RollupLog): void {
  if (code === "UNRESOLVED_IMPORT") {
    throw new BuildError(
      `${shown(id!)} imports "${exporter}", which cannot be found. Install the package, or correct the name.`,
    );
  }
  if (!HARMLESS.has(code)) warn(withoutInternals(message));
}

function rethrow(error: unknown): never {
  throw new BuildError(withoutInternals(describeError(error)));
}

/** The plugins and the entry module are ours, and mean nothing to the user. */
const withoutInternals = (message: string): string =>
  message.replace(/^(\[plugin [^\]]+\] |Could not load .prism:entry: )+/, "");

/** Under NodeNext these plugins' declarations describe CommonJS, though Node imports an ES module. */
const asImported = (factory: unknown) => factory as (options?: object) => Plugin;

/** Lets npm packages into the bundle, in whichever module format they come. */
export function packagePlugins({ root }: Settings, platform: "browser" | "deno"): Plugin[] {
  const exportConditions = [platform, "production"];
  return [
    nodeResolve({
      rootDir: root,
      browser: platform === "browser",
      exportConditions,
      preferBuiltins: platform === "deno",
    }),
    asImported(commonjs)(),
  ];
}

export const jsonPlugin = (): Plugin => asImported(json)({ preferConst: true });

/** A module with no file. `id` is what others import it as. */
export function virtualModule(id: string, load: (context: PluginContext) => string | Promise<string>): Plugin {
  const resolved = `\0${id}`;
  return {
    name: "prism:virtual",
    resolveId: { order: "pre", handler: (specifier) => (specifier === id ? resolved : null) },
    load(wanted) {
      return wanted === resolved ? load(this) : null;
    },
  };
}

/** The same in both builds, so that an imported image has one URL. Two files may share a name, so it needs its hash. */
export function assetNames({ versioning }: Settings): OutputOptions["assetFileNames"] {
  return ({ names: [name], originalFileNames }) => {
    if (originalFileNames.length > 0 || !name?.endsWith(".css")) return "assets/[name].[hash][extname]";
    return versioning ? "[name].[hash][extname]" : "[name][extname]";
  };
}

export function toFiles(output: Output[number][]): Files {
  return new Map(output.map((file) => [file.fileName, file.type === "chunk" ? file.code : file.source]));
}
