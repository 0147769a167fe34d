import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { InlineConfig } from "vite";
import { isComponentFile, isFile, readBytes } from "../../adapter/files.js";
import { posixRelative } from "../../adapter/folders.js";
import { isGenerated, NOTICE } from "../../adapter/generated.js";
import { safeName } from "../../adapter/template-files.js";
import prism from "../../rollup-plugin/index.js";
import { isShipped } from "../../rollup-plugin/resolve.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";
import type { App } from "./backend.js";
import { bundle, isChunkStyles, toFiles, virtualModule, type Bundled } from "./bundle.js";
import type { Files } from "./output.js";
import { ownFiles, SHARED_FOLDER } from "./record.js";
import { sourceLocations } from "./source-locations.js";
import { appOptions } from "./sources.js";

/** `prism-sfc/server` with the app's pages, so that the output needs no installed package. */
export const SERVER_ENTRY = "prism-server";
export const SERVER_ENTRY_CODE = `export * from "prism-sfc/server";
export { keepRunning, stopperFor } from "prism-sfc/internal/process";
export { default as pages } from "prism-sfc/pages";`;

/** Gives pages their shell and asset links, so that rendering one needs no context. */
export const PAGE_DEFAULTS = "prism-sfc/internal/server/pages/defaults";

export const ES_MANIFEST = '{ "type": "module" }\n';

export interface ServerOutput {
  /** For serverOutputPath. */
  modules: Files;
  /** The images and such that they link to, which are public. */
  linked: Files;
}

const FOR_DENO: InlineConfig = { ssr: { noExternal: true, resolve: { conditions: ["deno", "module", "production"] } } };

/** One JavaScript module for each component. */
export async function bundleServer(settings: Settings, { sources, defaults }: App): Promise<ServerOutput> {
  const { format, needsManifest } = chooseFormat(settings);
  const components = sources.components.map((file) => [posixRelative(settings.projectPath, file), file]);
  const output = await bundle(settings, {
    side: "server",
    input: { ...Object.fromEntries(components), [SERVER_ENTRY]: "prism:server" },
    plugins: [
      virtualModule(PAGE_DEFAULTS, () => `export default ${JSON.stringify(defaults)};`),
      virtualModule("prism:server", () => SERVER_ENTRY_CODE),
      prism({ ...compilerOptions(settings), target: "server", ...appOptions(settings, sources) }),
      sourceLocations(settings.serverOutputPath),
    ],
    output: {
      format,
      exports: "named",
      postBanner: NOTICE,
      entryFileNames: "[name].js",
      chunkFileNames: `${SHARED_FOLDER}/[name].[hash].js`,
      codeSplitting: {
        groups: [
          { name: "runtime", test: isShipped },
          { name: "defaults", test: (id) => id.endsWith(PAGE_DEFAULTS) },
        ],
      },
      minifyInternalExports: false,
      // A module's name must be its source's, whatever characters that has.
      sanitizeFileName: (name) => (isComponentFile(name) ? name : safeName(name)),
    },
    config: settings.deno ? FOR_DENO : undefined,
  });
  const modules = toFiles(output.filter(({ type }) => type === "chunk"));
  if (needsManifest) modules.set("package.json", ES_MANIFEST);
  return { modules, linked: linkedFiles(output) };
}

export const linkedFiles = (output: Bundled[]): Files =>
  toFiles(
    output.filter((file) => file.type === "asset" && file.fileName.startsWith("assets/") && !isChunkStyles(file)),
  );

/** A module that reads the `.env` files of the working directory when it is imported, and needs no package. */
export async function bundleEnvLoader(settings: Settings): Promise<string> {
  const loader = JSON.stringify(fileURLToPath(new URL("../environment.js", import.meta.url)));
  const code = `import { loadEnvFiles } from ${loader};\nloadEnvFiles(process.cwd(), "production");`;
  const output = await bundle(
    { ...settings, plugins: [] },
    {
      side: "server",
      input: { env: "prism:env" },
      plugins: [virtualModule("prism:env", () => code)],
      output: {},
      config: { ssr: { noExternal: true } },
    },
  );
  return output.find((file) => file.type === "chunk")!.code;
}

/**
 * ES modules, with a package.json that says so. In a folder that has other people's scripts that file would change
 * their meaning, so there the modules take the format that is in force.
 */
function chooseFormat(settings: Settings): { format: "es" | "cjs"; needsManifest: boolean } {
  const folder = settings.serverOutputPath;
  const own = ownFiles(settings, "app");
  const isOthers = (name: string): boolean =>
    (name === "package.json" || name.endsWith(".js")) &&
    !/(^|\.)prism(-server)?\.js$/.test(name) &&
    !own.has(join(folder, name)) &&
    !isGenerated(readBytes(join(folder, name)) ?? Buffer.of());
  const isShared = existsSync(folder) && !isFile(folder) && readdirSync(folder).some(isOthers);
  if (!isShared || own.has(join(folder, "package.json"))) return { format: "es", needsManifest: true };
  return { format: settings.deno || isModuleScope(folder) ? "es" : "cjs", needsManifest: false };
}

function isModuleScope(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (isFile(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
  return dirname(folder) !== folder && isModuleScope(dirname(folder));
}
