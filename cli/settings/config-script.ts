import { resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import type { Mode } from "../environment.js";
import { shown, UsageError } from "../errors.js";
import { checkEntry, type Config } from "./config-file.js";

/** The default export of `prism.config.js` or `.ts`. `files` are those that it was made from. */
export async function importConfig(
  file: string,
  root: string,
  mode: Mode,
): Promise<{ config: Config; files: string[] }> {
  const { loadConfigFromFile } = await import("vite");
  const command = mode === "development" ? "serve" : "build";
  const loaded = await loadConfigFromFile({ command, mode }, file, root, "silent").catch((error: unknown) => {
    if (describeFailure(error).includes("must export or return an object"))
      throw new UsageError(
        `${shown(file)} must have the settings as its default export, as in: export default { minify: true };`,
      );
    throw new UsageError(`${shown(file)} cannot be loaded: ${describeFailure(error)}`);
  });

  const config: Config = {};
  const mistakes: string[] = [];
  for (const [key, value] of Object.entries(loaded!.config)) {
    const mistake = key === "plugins" ? addPlugins(config, value) : checkEntry(config, key, value)?.message;
    if (mistake) mistakes.push(`${shown(file)}: ${mistake}`);
  }
  if (mistakes.length > 0) throw new UsageError(mistakes.join("\n"));
  return { config, files: loaded!.dependencies.map((path) => resolve(path)) };
}

function addPlugins(config: Config, value: unknown): string | undefined {
  if (!value) return undefined;
  if (!Array.isArray(value)) return '"plugins" must be a list of Vite or Rollup plugins.';
  const plugins: unknown[] = value.flat(Infinity).filter(Boolean);
  if (plugins.some((plugin) => typeof plugin === "function"))
    return 'One of the "plugins" is a function. Call it, as in [icons()].';
  if (plugins.some((plugin) => typeof plugin !== "object"))
    return 'One of the "plugins" is not a plugin. Import it and call it.';
  if (plugins.some((plugin) => (plugin as { name?: string }).name === "prism"))
    return 'The command adds the prism-sfc plugin by itself. Remove it from "plugins".';
  config.plugins = plugins;
  return undefined;
}

const describeFailure = (thrown: unknown): string =>
  stripVTControlCharacters(thrown instanceof Error ? thrown.message : String(thrown)).replace(
    /^Build failed with .*\n+/,
    "",
  );
