import { dirname } from "node:path";
import browserslist from "browserslist";
import { BuildError } from "./report.js";
import { readBytes } from "./files.js";

const configTexts = new Map<string, string | undefined>();

/** The browsers that the project of `file` supports, or nothing where it does not say. */
export function findBrowsers(file: string, dev: boolean, watch: (path: string) => void): string[] | undefined {
  const path = dirname(file);
  const env = process.env.BROWSERSLIST_ENV ?? (dev ? "development" : "production");
  try {
    const configFile = browserslist.findConfigFile(path);
    if (configFile) {
      watch(configFile);
      forgetIfChanged(configFile);
    }
    const queries = browserslist.loadConfig({ path, env });
    return queries && browserslist(queries, { path, env });
  } catch (error) {
    if ((error as Error).name !== "BrowserslistError") throw error;
    throw new BuildError(`The project's browserslist is not valid: ${(error as Error).message}`);
  }
}

/** browserslist keeps what it has read for the life of the process, which outlasts an edit in watch mode. */
function forgetIfChanged(configFile: string): void {
  const text = readBytes(configFile)?.toString();
  if (configTexts.has(configFile) && configTexts.get(configFile) !== text) browserslist.clearCaches();
  configTexts.set(configFile, text);
}
