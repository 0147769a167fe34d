import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { PrismOptions } from "../../core/tooling.js";
import { shown, UsageError } from "../errors.js";
import { CONFIG_NAME, readConfig } from "./config-file.js";
import { PATH } from "./kinds.js";
import { SETTINGS, type Settings } from "./schema.js";

/** The defaults, then the config file in `root`, then the flags. */
export function loadSettings(root: string, flags: Record<string, unknown>): Settings {
  const config = readConfig(join(root, CONFIG_NAME));
  const entries = Object.entries(SETTINGS).map(([name, option]) => {
    const value = flags[name] ?? config[name] ?? option.default;
    if (value === undefined) return [name, undefined];
    return [name, option.kind === PATH ? resolve(root, value as string) : (option.kind.toSetting?.(value) ?? value)];
  });
  const settings: Settings = { ...Object.fromEntries(entries), root };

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
  return { context, disableEventElements, declarativeShadowDOM, relativeBasePath, clientSideRouting };
}
