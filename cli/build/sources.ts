import { existsSync } from "node:fs";
import { join } from "node:path";
import { isComponentFile, isFile } from "../../adapter/files.js";
import { isWithin, listFiles } from "../../adapter/folders.js";
import { shown, UsageError } from "../errors.js";
import type { Settings } from "../settings/schema.js";

/** An app's files, as sorted absolute paths. */
export interface Sources {
  components: string[];
  scripts: string[];
  styles: string[];
  /** The assets that are copied as they are. */
  copied: string[];
}

const filesIn = (folder: string, { outputPath, serverOutputPath }: Settings): string[] =>
  listFiles(folder, { skipped: [outputPath, serverOutputPath] });

export function listComponents(settings: Settings): string[] {
  return filesIn(settings.projectPath, settings).filter(isComponentFile);
}

export function findSources(settings: Settings): Sources {
  const { assetPath } = settings;
  const assets = filesIn(assetPath, settings).filter((file) => !isComponentFile(file));
  const below = (folder: string, pattern: RegExp): string[] =>
    assets.filter((file) => isWithin(join(assetPath, folder), file) && pattern.test(file));
  const code = below("scripts", /\.m?[jt]s$/);
  const styles = below("styles", /\.css$/);
  const bundled = new Set([...code, ...styles]);
  return {
    components: listComponents(settings),
    scripts: code.filter((file) => !/\.d\.m?ts$/.test(file)),
    styles,
    copied: assets.filter((file) => !bundled.has(file)),
  };
}

export function requireSources(settings: Settings): Sources {
  const sources = findSources(settings);
  if (sources.components.length > 0) return sources;
  const problem = existsSync(settings.projectPath) ? "has no .prism files" : "does not exist";
  throw new UsageError(
    `The projectPath ${shown(settings.projectPath)} ${problem}. Point it at your components, or run "prism init".`,
  );
}

export function requireComponent(file: string): string {
  if (isComponentFile(file) && isFile(file)) return file;
  const problem = existsSync(file) ? "is not a .prism file" : "does not exist";
  throw new UsageError(`${shown(file)} ${problem}. Name a component after the command, or set componentPath.`);
}
