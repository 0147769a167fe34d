import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import MagicString from "magic-string";
import { parseSync, Visitor, type Argument } from "oxc-parser";
import type { PluginContext, TransformResult } from "rollup";
import { isFile } from "../adapter/files.js";
import { isLocalUrl, splitUrl } from "../adapter/urls.js";
import { missingFile } from "./css/errors.js";
import { trackInputs, type PrismMeta } from "./meta.js";

export function emitAsset(context: PluginContext, file: string): string {
  return context.emitFile({ type: "asset", name: basename(file), originalFileName: file, source: readFileSync(file) });
}

/** An expression for the URL of `file` in the output. */
export const assetUrl = (context: PluginContext, file: string): string =>
  `import.meta.ROLLUP_FILE_URL_${emitAsset(context, file)}`;

/** Emits the file of each `new URL("./file", import.meta.url)` in a compiled component, as webpack and Vite do. */
export function linkAssets(context: PluginContext, code: string, id: string, meta: PrismMeta): TransformResult {
  if (!code.includes("import.meta.url")) return null;
  const { watch } = trackInputs(context, meta.inputs);
  const text = new MagicString(code);
  for (const { url, start, end } of findModuleUrls(code)) {
    const { path, suffix } = splitUrl(url);
    const file = resolve(dirname(id), path);
    const isRequired = meta.assets?.includes(url);
    if (!isRequired && !isFile(file)) continue;
    watch(file);
    if (!isFile(file)) throw missingFile(path.replace(/^\.\//, ""), id);
    text.update(start, end, assetUrl(context, file) + (suffix && ` + ${JSON.stringify(suffix)}`));
  }
  return { code: text.toString(), map: text.generateMap({ hires: "boundary" }).toString() };
}

function findModuleUrls(code: string): { url: string; start: number; end: number }[] {
  const found: { url: string; start: number; end: number }[] = [];
  const textOf = (node?: Argument): string | undefined => node && code.slice(node.start, node.end);
  new Visitor({
    NewExpression({ callee, arguments: [first, base] }) {
      if (textOf(callee) !== "URL" || textOf(base) !== "import.meta.url" || first.type !== "Literal") return;
      const { value: url, start, end } = first;
      if (typeof url === "string" && isLocalUrl(url)) found.push({ url, start, end });
    },
  }).visit(parseSync("component.js", code).program);
  return found;
}
