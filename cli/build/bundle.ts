import { isBuiltin } from "node:module";
import { basename } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { build, createLogger, isCSSRequest, mergeConfig, type InlineConfig, type Plugin, type Rolldown } from "vite";
import { isComponentFile } from "../../adapter/files.js";
import { BuildError } from "../../adapter/report.js";
import { safeName } from "../../adapter/template-files.js";
import { describeError, shown } from "../errors.js";
import { pipeline, SUPERSEDED } from "../pipeline/config.js";
import type { Settings } from "../settings/schema.js";
import { warn } from "../terminal.js";
import type { Files } from "./output.js";

export type Bundled = Rolldown.OutputChunk | Rolldown.OutputAsset;

export interface Job {
  side: "client" | "server";
  input: Record<string, string>;
  plugins: unknown[];
  output: Rolldown.OutputOptions;
  /** Anything else for Vite. */
  config?: InlineConfig;
}

/** Components may import each other in a circle, and a file may hold nothing that the browser needs. */
const HARMLESS = new Set([
  "CIRCULAR_DEPENDENCY",
  "EMPTY_BUNDLE",
  "INEFFECTIVE_DYNAMIC_IMPORT",
  "PLUGIN_TIMINGS",
  "SOURCEMAP_BROKEN",
]);

/** Runs a Vite build without writing anything. */
export async function bundle(
  settings: Settings,
  { side, input, plugins, output, config = {} }: Job,
): Promise<Bundled[]> {
  const unresolved: string[] = [];
  const own: InlineConfig = {
    mode: "production",
    customLogger: { ...createLogger("silent"), warn: passOn, warnOnce: passOn },
    logLevel: "warn",
    // A stylesheet then works wherever the output is put.
    experimental: { renderBuiltUrl: (_name, { hostType }) => (hostType === "css" ? { relative: true } : undefined) },
    build: {
      write: false,
      ssr: side === "server",
      emitAssets: true,
      ssrEmitAssets: true,
      outDir: side === "server" ? settings.serverOutputPath : settings.outputPath,
      emptyOutDir: false,
      target: "esnext",
      minify: false,
      cssMinify: false,
      modulePreload: false,
      reportCompressedSize: false,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: {
        input,
        cwd: settings.root,
        preserveEntrySignatures: side === "server" && "strict",
        experimental: { attachDebugInfo: "none" },
        output: {
          assetFileNames: assetNames(settings),
          sanitizeFileName: safeName,
          minify: false,
          topLevelVar: false,
          ...output,
        },
        onLog(level, { code = "", message, exporter, id }) {
          if (code !== "UNRESOLVED_IMPORT")
            return level === "warn" && !HARMLESS.has(code) ? passOn(message) : undefined;
          // Such as "bun:sqlite", which only the server's runtime knows.
          if (side === "server" && (/^\w+:/.test(exporter!) || isBuiltin(exporter!))) return;
          const problem = `${shown(id!)} imports "${exporter}", which cannot be found. Install the package, or correct the name.`;
          // A server may have packages that the machine which builds it lacks.
          if (side === "server") warn(problem);
          else unresolved.push(problem);
        },
      },
    },
  };
  const result = await build(mergeConfig(mergeConfig(pipeline(settings, plugins), own), config)).catch(rethrow);
  if (unresolved.length > 0) throw new BuildError(unresolved.sort().join("\n"));
  return (result as Rolldown.RolldownOutput).output;
}

function passOn(message: string): void {
  if (!SUPERSEDED.test(message)) warn(withoutInternals(message));
}

/** Rolldown gathers its errors into one. */
function rethrow(error: Error & { errors?: unknown[] }): never {
  const messages = (error.errors ?? [error]).map((each) => withoutInternals(describeError(each)));
  throw new BuildError([...new Set(messages)].sort().join("\n\n"));
}

/** The plugins are ours, and mean nothing to the user. */
const withoutInternals = (message: string): string =>
  stripVTControlCharacters(message)
    .replace(/\[(?:plugin:? ?(?:prism|vite|builtin)|builtin:)[^\]]*\] /, "")
    .trimEnd();

/** A module with no file. `id` is what others import it as. */
export function virtualModule(id: string, load: (context: Rolldown.PluginContext) => string | Promise<string>): Plugin {
  const resolved = id.startsWith("\0") ? id : `\0${id}`;
  return {
    name: "prism:virtual",
    enforce: "pre",
    resolveId: { order: "pre", handler: (specifier) => (specifier === id ? resolved : null) },
    load(wanted) {
      return wanted === resolved ? load(this) : null;
    },
  };
}

export const HASHED_ASSET = "assets/[name].[hash][extname]";

type AssetInfo = Pick<Rolldown.PreRenderedAsset, "names" | "originalFileNames">;

/** Whether this is the CSS of a chunk, and not a file that was imported for its address. */
export const isChunkStyles = ({ names: [name], originalFileNames }: AssetInfo): boolean =>
  !!name?.endsWith(".css") && !originalFileNames.some((file) => file !== "style.css" && isCSSRequest(file));

/** The same in both builds, so that an imported image has one URL. Two files may share a name, so it needs its hash. */
function assetNames({ versioning }: Settings): (asset: AssetInfo) => string {
  return (asset) => {
    if (!isChunkStyles(asset)) return HASHED_ASSET;
    // Vite would cut "feed.page" down to "feed".
    const page = asset.originalFileNames.find(isComponentFile);
    const name = page ? safeName(basename(page, ".prism")) : "[name]";
    return versioning ? `${name}.[hash].css` : `${name}.css`;
  };
}

export function toFiles(output: Bundled[]): Files {
  return new Map(output.map((file) => [file.fileName, file.type === "chunk" ? file.code : file.source]));
}
