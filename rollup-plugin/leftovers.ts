import { posix } from "node:path";
import type { Plugin, PluginContext, SourceDescription } from "rollup";
import { bytesBehind, decodeText, hash, isAssetFile, isComponentFile, isFile, readBytes } from "../adapter/files.js";
import { compileTypeScript } from "../adapter/typescript.js";
import { encodePath, splitQuery } from "../adapter/urls.js";
import type { ResolvedOptions } from "../core/tooling.js";
import { assetUrl, linkAssets } from "./assets.js";
import { warnWith } from "./component.js";
import { loadStylesheet, preprocessFile } from "./css/stylesheet.js";
import { metaOf, trackInputs, type PrismMeta } from "./meta.js";
import { FILE_QUERIES, resolveLeftover } from "./resolve.js";
import { createTool } from "./tool.js";

/** Runs after every other plugin, and takes the TypeScript, CSS and asset imports that none of them took. */
export function leftovers(options: ResolvedOptions): Plugin {
  return {
    name: "prism:leftovers",
    resolveId: { order: "post", handler: (specifier, importer) => resolveLeftover(specifier, importer) },
    load: {
      order: "post",
      handler(id) {
        const { path, query } = splitQuery(id);
        if (!FILE_QUERIES.includes(query) || !isFile(path)) return null;
        this.addWatchFile(path);
        // With the content in it, Rollup can tell when its cache is stale.
        const content = readBytes(path)!;
        return query === "?raw" ? `export default ${JSON.stringify(decodeText(content))};` : `// ${hash(content)}`;
      },
    },
    transform: {
      order: "post",
      handler(code, id) {
        const meta = isComponentFile(id) && metaOf(this.getModuleInfo(id));
        if (meta) return linkAssets(this, code, id, meta);
        if (splitQuery(id).query === "?url" && code.startsWith("// "))
          return convertAsset(this, code, splitQuery(id).path, options);
        const convert = converterFor(id);
        return convert && isFile(id) && !isTaken(this, code, id) ? convert(this, code, id, options) : null;
      },
    },
    /** What a server renders is read by a browser, which has no use for a `file:` URL. */
    resolveFileUrl({ moduleId, fileName }) {
      const isPublic =
        options.target === "server" &&
        (isAssetFile(moduleId) || moduleId.endsWith("?url")) &&
        metaOf(this.getModuleInfo(moduleId));
      return isPublic ? JSON.stringify(posix.join(options.relativeBasePath, encodePath(fileName))) : null;
    },
  };
}

type Converter = (
  context: PluginContext,
  code: string,
  id: string,
  options: ResolvedOptions,
) => SourceDescription | Promise<SourceDescription>;

function converterFor(id: string): Converter | undefined {
  if (/\.m?ts$/.test(id)) return (_context, source) => compileTypeScript(source, id);
  if (id.endsWith(".css")) return convertCss;
  return isAssetFile(id) ? convertAsset : undefined;
}

/** Whether a plugin has made JavaScript of the file. One that only replaced some text in it has not. */
function isTaken(context: PluginContext, code: string, id: string): boolean {
  if (bytesBehind(code, id) !== code) return false;
  try {
    context.parse(code);
    return true;
  } catch {
    return false;
  }
}

const convertCss: Converter = async (context, text, id, options) => {
  if (options.target === "server") return { code: "", map: { mappings: "" }, meta: { prism: metaFor(options, {}) } };
  const { inputs, watch } = trackInputs(context);
  const source = bytesBehind(text, id);
  const code = typeof source === "string" ? source : decodeText(source);
  const tool = createTool(context, watch);
  const css = await preprocessFile(id, code, tool, options.dev, warnWith(context));
  const stylesheet = await loadStylesheet(id, css, tool, options.dev);
  const prism = { ...metaFor(options, inputs), stylesheet };
  // Rollup would leave an empty module out of every chunk.
  return { code: "", map: { mappings: "" }, moduleSideEffects: "no-treeshake", meta: { prism } };
};

const convertAsset: Converter = (context, _text, id, options) => {
  // Rollup compares the file as text, in which different bytes can look the same.
  const { inputs, watch } = trackInputs(context);
  watch(id);
  const code = `export default ${assetUrl(context, id)};`;
  return { code, map: { mappings: "" }, meta: { prism: metaFor(options, inputs) } };
};

function metaFor(options: ResolvedOptions, inputs: PrismMeta["inputs"]): PrismMeta {
  return { madeWith: JSON.stringify(options), inputs };
}
