import { posixRelative } from "../../adapter/folders.js";
import { NOTICE } from "../../adapter/generated.js";
import type { DocumentOptions } from "../../runtime/server/pages/document.js";
import type { PublicFile } from "../../server/index.js";
import { generateServer } from "../generate-server/index.js";
import type { Settings } from "../settings/schema.js";
import type { AppBundle } from "./client.js";
import { PAGES_MODULE, specifierOf, typeScriptModules } from "./mirror/server-typescript.js";
import type { Files } from "./output.js";
import { rustModules } from "./rust.js";
import { bundleEnvLoader, bundleServer, SERVER_ENTRY } from "./server-bundle.js";
import type { Sources } from "./sources.js";

/** What the browser's half of a build has settled. */
export interface App {
  sources: Sources;
  defaults: DocumentOptions;
  components: AppBundle["components"];
  sealing: AppBundle["sealing"];
  /** It has `@Server`, an action, a route or a hook. */
  hasServerCode: boolean;
  /** The public files. A server module that links to an image adds it. */
  served: Files;
  listServed(): PublicFile[];
}

/** The files for serverOutputPath, in the chosen language. */
export async function buildBackend(settings: Settings, app: App): Promise<Files> {
  if (settings.backendLanguage === "rust") return rustModules(settings, app);
  const build = settings.backendLanguage === "ts" ? typeScriptModules : bundleServer;
  const { modules, linked } = await build(settings, app);
  for (const [name, content] of linked) app.served.set(name, content);
  return new Map([...modules, ...(await runnableServer(settings, app, modules))]);
}

async function runnableServer(settings: Settings, app: App, modules: Files): Promise<Files> {
  const { generateServer: kind, serverOutputPath, deno } = settings;
  if (!kind) return new Map();
  const language = settings.backendLanguage === "ts" ? "ts" : "js";
  const extension = modules.has("package.json") ? ".js" : ".mjs";
  const files: Files = new Map();

  // An app with no server code has nothing to read them, and its .env may be another program's. Deno has --env-file.
  const envLoader = app.hasServerCode && !deno ? `prism-env${language === "ts" ? ".ts" : extension}` : undefined;
  if (envLoader) files.set(envLoader, `${NOTICE}\n// @ts-nocheck\n${await bundleEnvLoader(settings)}`);

  const generated = generateServer({
    kind,
    deno,
    language,
    pages: language === "js" ? `./${SERVER_ENTRY}.js` : specifierOf(`./${PAGES_MODULE}`, settings),
    envLoader: envLoader && specifierOf(`./${envLoader}`, settings),
    settings,
    publicFolder: posixRelative(serverOutputPath, settings.outputPath),
    publicFiles: app.listServed(),
    base: settings.relativeBasePath,
    extension,
    runtime: language === "js" ? `./${SERVER_ENTRY}.js` : undefined,
  });
  return new Map([...files, ...Object.entries(generated)]);
}
