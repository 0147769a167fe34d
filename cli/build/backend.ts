import { join } from "node:path";
import { readBytes } from "../../adapter/files.js";
import { posixRelative } from "../../adapter/folders.js";
import { BuildError } from "../../adapter/report.js";
import type { PublicFile } from "../../server/index.js";
import type { DocumentOptions } from "../../runtime/server/pages/document.js";
import { shown } from "../errors.js";
import { generateServer } from "../generate-server/index.js";
import { NOTICE } from "../generate-server/plan.js";
import { specifierOf, typeScriptModules } from "./mirror/server-typescript.js";
import type { Settings } from "../settings/schema.js";
import type { Files } from "./output.js";
import { rustModules } from "./rust.js";
import { bundleServer, SERVER_ENTRY } from "./server-bundle.js";
import type { Sources } from "./sources.js";

/** What the browser's half of a build has settled. */
export interface App {
  sources: Sources;
  defaults: DocumentOptions;
  routed: string[];
  /** The public files. A server module that links to an image adds it. */
  served: Files;
  listServed(): PublicFile[];
}

/** The files for serverOutputPath, in the chosen language. */
export async function buildBackend(settings: Settings, app: App): Promise<Files> {
  if (settings.backendLanguage === "rust") return rustModules(settings, app.sources, app.defaults);
  const { modules, linked } = await (settings.backendLanguage === "ts" ? typeScriptModules : bundleServer)(
    settings,
    app.sources,
    app.defaults,
  );
  for (const [name, content] of linked) app.served.set(name, content);
  return new Map([...modules, ...runnableServer(settings, app, modules)]);
}

function runnableServer(settings: Settings, app: App, modules: Files): [string, string][] {
  const { generateServer: kind, serverOutputPath, deno } = settings;
  if (!kind) return [];
  const language = settings.backendLanguage === "ts" ? "ts" : "js";
  const files = generateServer({
    kind,
    deno,
    language,
    pages:
      language === "js"
        ? `./${SERVER_ENTRY}.js`
        : app.routed.map((file) => specifierOf(`./${posixRelative(settings.projectPath, file)}.ts`, settings)),
    settings,
    publicFolder: posixRelative(serverOutputPath, settings.outputPath),
    publicFiles: app.listServed(),
    base: settings.relativeBasePath,
    extension: modules.has("package.json") ? ".js" : ".mjs",
    runtime: language === "js" ? `./${SERVER_ENTRY}.js` : undefined,
  });
  // These names are common enough to be the user's own.
  for (const path of Object.keys(files).map((name) => join(serverOutputPath, name))) {
    if (readBytes(path)?.includes(NOTICE) === false) {
      throw new BuildError(
        `generateServer would overwrite ${shown(path)}, which it did not write. Move that file, or choose another serverOutputPath.`,
      );
    }
  }
  return Object.entries(files);
}
