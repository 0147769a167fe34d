import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type Postcss from "postcss";
import type { Problem } from "../../core/tooling.js";
import { decodeText, hash, isFile, readBytes } from "../files.js";
import { importInstalled } from "./packages.js";
import { postcssSkipped } from "./problems.js";

// postcss-load-config would do this, but it refuses the lists of names that postcss-loader and Next.js take.

export interface PostcssConfig {
  /** Absent where the plugins are in a bundler's own config. */
  file?: string;
  postcss: typeof Postcss;
  plugins: Postcss.AcceptedPlugin[];
  options: Pick<Postcss.ProcessOptions, "parser" | "syntax">;
}

const SCRIPTS = ["js", "mjs", "cjs", "ts", "mts", "cts"];
const NAMES = [
  ...SCRIPTS.map((extension) => `postcss.config.${extension}`),
  ".postcssrc",
  ...["json", "yaml", "yml", ...SCRIPTS].map((extension) => `.postcssrc.${extension}`),
];

const textOf = (file: string): string => decodeText(readBytes(file) ?? new Uint8Array());

/** The nearest config in `folder` or above it, within the repository. */
export function findPostcssConfig(folder: string, watch: (path: string) => void = () => {}): string | undefined {
  const manifest = join(folder, "package.json");
  const paths = NAMES.map((name) => join(folder, name));
  const isInManifest = /"postcss"\s*:\s*\{/.test(textOf(manifest)) && JSON.parse(textOf(manifest)).postcss;
  const found = isInManifest ? manifest : paths.find(isFile);
  // Where there is none yet, a cache has to notice the likeliest ones when they come.
  for (const path of found ? [found] : isFile(manifest) ? paths.slice(0, 3) : []) watch(path);
  const isTop = dirname(folder) === folder || existsSync(join(folder, ".git"));
  return found ?? (isTop ? undefined : findPostcssConfig(dirname(folder), watch));
}

class MissingPackage extends Error {
  constructor(readonly packageName: string) {
    super(`the package "${packageName}" is not installed`);
  }
}

async function need<Module>(names: string[], ...from: string[]): Promise<Module> {
  const module = await importInstalled<Module>(names, ...from);
  if (module) return module;
  throw /^[./]/.test(names[0]) ? new Error(`there is no file "${names[0]}"`) : new MissingPackage(packageOf(names[0]));
}

const packageOf = (specifier: string): string => /^(@[^/]+\/)?[^/]+/.exec(specifier)![0];

export const loadPostcss = (from: string): Promise<typeof Postcss> =>
  need(["postcss"], from, fileURLToPath(import.meta.url));

type Exported = Record<string, unknown> | ((context: object) => Record<string, unknown>);

/**
 * The config as it applies to the sheet `styled`, or why it cannot be used.
 * A function is given what it would get from postcss-load-config and from postcss-loader.
 */
export async function loadPostcssConfig(file: string, dev: boolean, styled = ""): Promise<PostcssConfig | Problem> {
  try {
    const mode = dev ? "development" : "production";
    const exported = await read(file);
    const context = { cwd: process.cwd(), env: process.env.NODE_ENV ?? mode, mode, file: styled, options: {} };
    const {
      plugins = [],
      parser,
      syntax,
    } = (typeof exported === "function" ? await exported(context) : exported) ?? {};
    const load = async (given: unknown) => (typeof given === "string" ? need([given], file) : given);
    const options = { parser: await load(parser), syntax: await load(syntax) } as PostcssConfig["options"];
    const postcss = await loadPostcss(file);
    return { file, postcss, options, plugins: postcss(await pluginsOf(plugins as object, file)).plugins };
  } catch (error) {
    const { message } = error as Error;
    const imported = /^Cannot find (?:module|package) '([^./'][^':]*)'/.exec(message)?.[1];
    const missing = error instanceof MissingPackage ? error.packageName : imported && packageOf(imported);
    return postcssSkipped(file, missing ? new MissingPackage(missing).message : message.split("\n")[0], missing);
  }
}

async function pluginsOf(listed: object, file: string): Promise<Postcss.AcceptedPlugin[]> {
  const entries: unknown[] = Array.isArray(listed) ? listed : Object.entries(listed);
  const plugins: Postcss.AcceptedPlugin[] = [];
  for (const entry of entries) {
    const [given, options] = Array.isArray(entry) ? entry : [entry];
    if (!given || options === false) continue;
    const loaded = typeof given === "string" ? await need([given], file) : given;
    const plugin = loaded.default ?? loaded;
    plugins.push(options && Object.keys(options).length > 0 ? plugin(options) : plugin);
  }
  return plugins;
}

const known = new Map<string, { text: string; exported: Exported }>();

async function read(file: string): Promise<Exported> {
  const text = textOf(file);
  if (known.get(file)?.text !== text) known.set(file, { text, exported: await evaluate(file, text) });
  return known.get(file)!.exported;
}

async function evaluate(file: string, text: string): Promise<Exported> {
  if (file.endsWith("package.json")) return JSON.parse(text).postcss;
  const extension = extname(file).slice(1);
  if (!SCRIPTS.includes(extension)) {
    if (text.trimStart().startsWith("{")) return JSON.parse(text);
    const yaml = await need<Record<string, (text: string) => Exported>>(["yaml", "js-yaml"], file);
    return (yaml.parse ?? yaml.load)(text);
  }
  // Node keeps a module for the life of the process, which outlasts an edit in watch mode.
  delete createRequire(file).cache[file];
  const isNative = extension.endsWith("js") || (process.features as { typescript?: unknown }).typescript;
  const module = isNative
    ? await import(`${pathToFileURL(file)}?${hash(text)}`)
    : (await need<(from: string) => (file: string) => object>(["jiti"], file))(file)(file);
  const exported = module.default ?? module;
  return exported.__esModule ? exported.default : exported;
}
