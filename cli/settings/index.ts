import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { isFile } from "../../adapter/files.js";
import type { PrismOptions } from "../../core/tooling.js";
import type { Mode } from "../environment.js";
import { shown, UsageError } from "../errors.js";
import { warn } from "../terminal.js";
import { CONFIG_NAME, readConfig, type Config } from "./config-file.js";
import { importConfig } from "./config-script.js";
import { PATH } from "./kinds.js";
import { SETTINGS, type Settings } from "./schema.js";

const CONFIG_SCRIPTS = ["js", "ts", "mjs", "mts"].map((extension) => `prism.config.${extension}`);

export interface Choice {
  /** The config file that the command line names, in place of those in `root`. */
  configPath?: string;
  mode?: Mode;
}

/** The files that may hold the settings, whether they exist or not. */
export const configCandidates = (root: string, configPath?: string): string[] =>
  configPath ? [resolve(configPath)] : [CONFIG_NAME, ...CONFIG_SCRIPTS].map((name) => join(root, name));

/** The defaults, then the config files, then the flags. */
export async function loadSettings(root: string, flags: Config, choice: Choice = {}): Promise<Settings> {
  const { config, configFiles } = await readConfigs(root, choice);
  const entries = Object.entries(SETTINGS).map(([name, option]) => {
    const value = flags[name] ?? config[name] ?? option.default;
    if (value === undefined) return [name, undefined];
    return [name, option.kind === PATH ? resolve(root, value as string) : (option.kind.toSetting?.(value) ?? value)];
  });
  const settings: Settings = { ...Object.fromEntries(entries), root, configFiles, plugins: config.plugins ?? [] };

  if (settings.assetPath && !existsSync(settings.assetPath)) {
    throw new UsageError(
      `The assetPath ${shown(settings.assetPath)} does not exist. Create the folder, or remove the setting.`,
    );
  }
  settings.assetPath ??= join(settings.projectPath, "assets");
  settings.serverOutputPath ??= join(settings.outputPath, "server");
  settings.relativeBasePath = settings.relativeBasePath.replace(/\/*$/, "/");
  settings.proxy = { ...(config.proxy as object), ...(flags.proxy as object) };

  const conflict = findConflict(settings);
  if (conflict) throw new UsageError(conflict);
  return settings;
}

async function readConfigs(
  root: string,
  { configPath, mode = "production" }: Choice,
): Promise<{ config: Config; configFiles: string[] }> {
  const present = configCandidates(root, configPath).filter(isFile);
  if (configPath && present.length === 0)
    throw new UsageError(`There is no config file at ${shown(resolve(configPath))}.`);
  const json = present.find((file) => file.endsWith(".json"));
  const [script, rival] = present.filter((file) => file !== json);
  if (rival) throw new UsageError(`Both ${shown(script)} and ${shown(rival)} hold settings. Remove one.`);

  const fromJson = json ? readConfig(json) : {};
  if (!script) return { config: fromJson, configFiles: present };
  const { config, files } = await importConfig(script, root, mode);
  for (const name of Object.keys(config).filter(
    (key) => key in fromJson && !isDeepStrictEqual(config[key], fromJson[key]),
  ))
    warn(`"${name}" in ${shown(script)} overrules the one in ${shown(json!)}. Remove one.`);
  return { config: { ...fromJson, ...config }, configFiles: [...new Set([...present, ...files])] };
}

function findConflict({
  generateServer,
  context,
  backendLanguage,
  bundleOutput,
  ...rest
}: Settings): string | undefined {
  if (rest.assetPath === rest.outputPath)
    return "assetPath is copied to outputPath, so they must be different folders.";
  if (rest.outputTypeScript && bundleOutput)
    return "A bundle cannot keep types. Set bundleOutput to false, or remove outputTypeScript.";
  if (rest.prerender && context === "client")
    return 'prerender renders pages as a server does, and the "client" context has none. Remove one of the two.';
  if (rest.prerender && backendLanguage === "rust")
    return 'prerender runs each page\'s load, which the backendLanguage "rust" does not have. Remove one of the two.';
  if (rest.prerender && !bundleOutput)
    return "prerender needs a bundle to link to. Remove it, or set bundleOutput to true.";
  if (!generateServer) return undefined;
  if (context === "client")
    return 'generateServer has no server modules to use in the "client" context. Remove one of the two.';
  if (backendLanguage === "rust")
    return 'generateServer writes JavaScript or TypeScript. Remove it, or the backendLanguage "rust".';
  return bundleOutput ? undefined : "generateServer needs a bundle to serve. Remove it, or set bundleOutput to true.";
}

/** The settings that the compiler itself takes. */
export function compilerOptions(settings: Settings): PrismOptions {
  const { context, disableEventElements, declarativeShadowDOM, relativeBasePath, clientSideRouting } = settings;
  return {
    context,
    disableEventElements,
    declarativeShadowDOM,
    relativeBasePath,
    clientSideRouting,
    viewTransitions: settings.viewTransitions,
    allowMarkup: settings.allowMarkup,
  };
}
