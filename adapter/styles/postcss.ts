import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import type { CssSyntaxError, Message, Plugin } from "postcss";
import type { Preprocessed, StyleProblem, StyleSource } from "../../core/tooling.js";
import { decodeText, isComponentFile, isFile, readBytes } from "../files.js";
import { isLocalUrl, splitUrl } from "../urls.js";
import { chain, tracer, withPaths } from "./maps.js";
import { findStyle, isScript } from "./packages.js";
import type { PostcssConfig } from "./postcss-config.js";
import { postcssError, postcssWarning } from "./problems.js";
import { scopingPlugins } from "./scoping-plugins.js";
import type { StyleTool } from "./tool.js";

/** @param input The block, or what Sass made of it. */
export async function runPostcss(
  input: Preprocessed,
  style: StyleSource,
  config: PostcssConfig,
  tool: StyleTool,
): Promise<Preprocessed> {
  const { file } = style;
  const [before, after] = isComponentFile(file) ? scopingPlugins() : [];
  // Plugins need to see what the block imports: its mixins, its custom media, its theme.
  const imports = (style.isInline || !tool.styles?.sharesImports) && inlineImports(tool);
  // Taken now, as there is no result after an error.
  let messages: Message[] = [];
  const listener: Plugin = { postcssPlugin: "prism-sfc", Once: (_root, { result }) => void ({ messages } = result) };
  const plugins = [listener, before, imports, ...config.plugins, after].filter((plugin) => !!plugin);
  const map = { prev: false, inline: false, annotation: false, absolute: true, sourcesContent: true };
  const placeOf = ({ file: where = file, line, column = 1 }: Partial<CssSyntaxError> = {}): StyleProblem["at"] => {
    const at = line ? { file: where, line: line - 1, column: column - 1 } : undefined;
    return at && where === file && input.map ? tracer(input.map)(at) : at;
  };
  try {
    const result = await config.postcss(plugins).process(input.code, { ...config.options, from: file, to: file, map });
    const warnings = result
      .warnings()
      .map(({ text, plugin, node }) => ({ problem: postcssWarning(text, plugin), at: placeOf(node?.error("")) }));
    const traced = chain(withPaths(result.map.toJSON()), file, input.map);
    return { code: result.css, map: traced, problems: [...input.problems, ...warnings] };
  } catch (thrown) {
    const error = thrown as CssSyntaxError;
    const problem = postcssError(error.reason ?? error.message, error.plugin);
    return { code: "", problems: [...input.problems, { problem, at: placeOf(error) }] };
  } finally {
    for (const message of messages) watchDependency(message, tool);
  }
}

function inlineImports(tool: StyleTool): Plugin {
  const postcssImport = createRequire(import.meta.url)("postcss-import") as (options: object) => Plugin;
  return postcssImport({
    filter: isLocalUrl,
    // A sheet that is imported again overrides what came between.
    skipDuplicates: false,
    load(path: string): string {
      tool.watch(path);
      return decodeText(readBytes(path)!);
    },
    async resolve(url: string, folder: string, _options: object, rule: { source?: { input: { file?: string } } }) {
      const importer = rule.source?.input.file ?? join(folder, "index.css");
      return (await findSheet(url, importer, tool)) ?? url;
    },
  });
}

/** A neighbouring file if there is one, and else an alias or a package. */
async function findSheet(url: string, importer: string, tool: StyleTool): Promise<string | undefined> {
  const { path } = splitUrl(url);
  const beside = resolve(dirname(importer), path);
  if (isFile(beside)) return beside;
  const name = path.replace(/^~(?!\/)/, "");
  const resolved = await tool.resolve(name, importer, "value");
  const found = resolved && !isScript(resolved) ? resolved : findStyle(name, importer);
  if (!found) tool.watch(beside);
  return found;
}

function watchDependency({ type, file, dir, glob = "" }: Message, tool: StyleTool): void {
  if (/^((build|missing)-)?dependency$/.test(type)) tool.watch(resolve(file));
  if (type !== "dir-dependency" && type !== "context-dependency") return;
  const folder = resolve(dir ?? file);
  tool.styles?.watchFolder?.(folder);
  // A tool's cache knows only of files. Watching too many does no harm, so the extension stands for the pattern.
  const isWanted = (path: string): boolean => !glob.includes(".") || glob.includes(extname(path).slice(1) || "\0");
  for (const path of filesBelow(folder)) if (isWanted(path)) tool.watch(path);
}

function filesBelow(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(
      ({ name }) => !/^(\.|node_modules$)/.test(name),
    );
    return entries.flatMap((entry) =>
      entry.isDirectory() ? filesBelow(join(folder, entry.name)) : join(folder, entry.name),
    );
  } catch {
    // A plugin may wait for a folder to appear.
    return [];
  }
}
